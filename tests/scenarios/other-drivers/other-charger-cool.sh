# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bq25890's driver shows a fifth of its current in a cool cell, which is not its setting.
# boards: bq25890+bq27501

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim other/thermistor 1 temp 50
soc 50
plug
load_other
writable constant_charge_current || skip "this kernel's driver has no control"
start
wait_s 20
is "$CHIP/ichg_ua" 960000
put "$BAT/charge_control_end_threshold" 80

# two_holds UA: the current comes back each time.
two_holds() {
	for _ in 1 2; do
		set_soc 81
		wait_s 70
		is "$SIM/current_ua" 0
		set_soc 50
		wait_s 70
		is "$CHIP/ichg_ua" "$1"
	done
}
two_holds 960000
unload bq275xx_battery
is "$CHIP/ichg_ua" 1472000

note "a lower current from a user stands, also through holds in the cool"
sim temp 250
start
put "$BAT/charge_control_end_threshold" 80
put "$OTHER/constant_charge_current" 320000
wait_s 15
sim temp 50
two_holds 320000
unload bq275xx_battery
is "$CHIP/ichg_ua" 320000
