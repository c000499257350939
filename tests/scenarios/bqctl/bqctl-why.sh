# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl status says why a charge is slow or stopped, and what to change.
# boards: bq25601+bq27501 bq27530
. "$SCENARIOS/bqctl.inc"

# explains WHY ADVICE
explains() {
	bq 0 status
	says "^  $1"
	says "^  .*$2"
	bq 0 status --json
	says "\"why\": \"$1[^\"]*\", \"advice\": \"[^\"]*$2"
}

soc 30
[ "$BOARD" = bq27530 ] || dt_set /i2c/charger@6b input-current-limit-microamp 2000000
start
plug
wait_s 15
bq 0 status --json
check "a charge at the full current needs no word" not grep -q '"why"' out
unplug
wait_s 15
plug_usb
wait_s 70

if [ "$BOARD" = bq27530 ]; then
	explains "(Not charging|Charging is limited): the input is at its current limit" \
		"write input_current_limit"
	put "$CHG/input_current_limit" 1500000
	gauge charge_percent 100
	wait_s 70
	explains "Charging is limited: the gauge's charging table asks for more" "lower the table"
	gauge charge_percent 50 link_status 64
	wait_s 70
	explains ".*(has a fault|cannot reach it)" "kernel's log"
else
	explains "Charging is limited: the input is at the limit for a USB host" "add ti,psel-tied"
	put "$CHG/input_current_limit" 300000
	wait_s 5
	explains "Charging is limited: the input is at the limit that was written" "Write a higher value"
	put "$CHG/constant_charge_current" 900000
	wait_s 5
	explains "Charging is limited: .*lowered current.* Also: the input is at the limit" "higher value"
	put "$CHG/constant_charge_current" 960000

	unplug
	wait_s 5
	sim adapter_ma 400
	plug
	wait_s 15
	explains "Charging is limited: the source's voltage sags" "stronger adapter"

	note "a cell that ten hours at the full current do not fill"
	sim adapter_ma 3000 capacity_mah 40000 tick_ms 10000
	wait_s 37000
	is "$CHG/health" "Safety timer expire"
	explains "Not charging: the charge has taken too long" "ti,safety-timer-sec"
fi
