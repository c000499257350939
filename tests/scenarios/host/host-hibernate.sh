# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the shutdown of a hibernation or a kexec has changed in the chip comes back afterwards.
# boards: bq25601+bq27501
# dt: &charger { usb-otg-vbus { regulator-always-on; regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>; }; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"

# as_shut_down: prints the registers as a shutdown leaves them, which an unbind does too.
as_shut_down() {
	unbind
	for register in 01 02 03 04 05 06 07; do
		get "$CHIP/reg$register" && echo "reg$register=$V"
	done
}

soc 70
start
is "$CHIP/boost_uv" 5000000
left=$(as_shut_down)
is "$CHIP/boost_uv" 0

note "the next kernel's probe, as after a kexec"
load bq275xx_battery
rebind
try /sys/bus/i2c/drivers/bq275xx-battery/bind 0-0055
wait_s 3
is "$CHIP/boost_uv" 5000000

note "the rig cannot hibernate, so the shutdown's writes come during a sleep"
put "$CHG/constant_charge_current" 600000
put "$CHG/charge_term_current" 120000
put "$CHG/input_voltage_limit" 4700000
get "$CHIP/reg03" && term=$V
get "$CHIP/reg06" && vbus=$V
for pair in $left; do
	later 60000 "bq25601/${pair%=*}" "${pair#*=}"
done
sleeps 600
wait_s 15
is "$CHIP/boost_uv" 5000000
is "$CHG/health" Good
programmed 4176000 600000 1
is "$CHIP/reg03" "$term"
is "$CHIP/reg06" "$vbus"
