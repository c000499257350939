# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The input limit of a bq27530's charger: shown, set by a user or the node, and read back.
# boards: bq27530
. "$SCENARIOS/bq275xx.inc"

# limit UA CODE: as shown, and as the charger has it.
limit() {
	becomes "$CHG/input_current_limit" "$1" 3 500
	is "$MODEL/usb_code" "$2"
}

replug() {
	unplug
	wait_s 70
	plug_usb
	wait_s 70
}

soc 30
sim load_ma 300
plug
start

note "the registers of a real bq24163, which is ready on IN at 2.5 A"
gauge real_dump 1
wait_s 3
is "$CHG/online" 1
is "$CHG/status" "Not charging"
is "$CHG/health" Good
is "$CHG/input_current_limit" 2500000
gauge real_dump 0

note "the limit of IN is only shown"
limit 1500000 0
put "$CHG/input_current_limit" 1600000
log_mark
refuses "$CHG/input_current_limit" 2500000 "not supported"
refuses "$CHG/input_current_limit" 500000 "not supported"
logged "the charger runs from IN" 2
unplug
wait_s 3
refuses "$CHG/input_current_limit" 500000 "not connected"
logged "there is no input power" 1

note "on a USB host the cell drains, and nothing is written unasked"
plug_usb
wait_s 3
limit 100000 0
is "$SIM/current_ua" -200000
wait_s 600
logged "USB input is limited to 100 mA" 1
for bad in 500 99999 0 -1 x; do
	refuses "$CHG/input_current_limit" $bad "Invalid argument"
done
is "$MODEL/host_writes" 0

for case in 150000:150000:1 799999:500000:2 800000:800000:3 900000:900000:4 3000000:1500000:5 \
	100000:100000:0 500000:500000:2; do
	put "$CHG/input_current_limit" "${case%%:*}"
	case=${case#*:}
	is "$CHG/input_current_limit" "${case%:*}"
	is "$MODEL/usb_code" "${case#*:}"
done
is "$SIM/current_ua" 200000
mark host_writes
put "$CHG/input_current_limit" 500000
wait_s 600
grown host_writes 0

note "a hold outlasts the write"
put "$BAT/charge_behaviour" inhibit-charge
wait_s 2
put "$CHG/input_current_limit" 900000
limit 900000 4
is "$SIM/current_ua" 0
put "$BAT/charge_behaviour" auto
becomes "$SIM/current_ua" 600000 15

note "a user's limit ends with its source, also if the change was not seen"
unplug
wait_s 10
is "$MODEL/usb_code" 0
plug_usb
wait_s 3
put "$CHG/input_current_limit" 1500000
unplug
plug_usb
wait_s 70
limit 100000 0

note "a gauge that ignores the write, or does not acknowledge it"
log_mark
gauge host_access 1
refuses "$CHG/input_current_limit" 500000 "not permitted"
logged "input limit to 500 mA: the gauge does not keep it" 1
gauge host_access 2
refuses "$CHG/input_current_limit" 500000 "Input/output error"
logged "input limit to 500 mA: the write to the gauge failed" 1
gauge host_access 0
wait_s 70
limit 100000 0

note "the node's limit holds from probe on and after each plug, with nobody looking"
dt_set "$NODE" input-current-limit-microamp 600000
log_mark
check "probe" rebind
logged "unknown property" 0
wait_s 5
is "$MODEL/usb_code" 2
replug
is "$SIM/current_ua" 200000
refuses "$CHG/input_current_limit" 800000 "Invalid argument"
put "$CHG/input_current_limit" 150000
wait_s 70
limit 150000 1
gauge usb_detected 5
replug
limit 500000 2

note "if it cannot be set, the driver gives up until the next plug"
gauge usb_detected 0 host_access 1
mark host_writes && log_mark
replug
wait_s 600
grown host_writes 3
logged "input limit to 500 mA: the gauge does not keep it" 1
limit 100000 0
gauge host_access 0
replug
limit 500000 2

note "nothing is written where the mirror is not to be trusted"
gauge mirror 0 usb_code 0
mark host_writes && log_mark
check "probe" rebind
wait_s 600
logged "input limit to 500 mA: the gauge does not show the charger's registers" 1
no_data "$CHG/input_current_limit"
grown host_writes 0

for bad in 500 1500001 ""; do
	log_mark
	dt_set "$NODE" input-current-limit-microamp $bad
	check "a limit of '$bad' does not keep the charger from its driver" rebind
	logged "input-current-limit-microamp must be 100000 to 1500000" 1
done
