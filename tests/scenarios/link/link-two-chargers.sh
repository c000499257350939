# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Chargers share their cell's current limit, and its status follows whichever charges.
# boards: all
# dt: &{/i2c2/fuel-gauge@55} { power-supplies = <&charger &charger2>; };
# dt: &gauge { status = "disabled"; };

. "$SCENARIOS/all.inc"
BAT=$PS/bq27501-0 FIRST=$PS/bq25601-charger-0 SECOND=$PS/bq25601-charger-1

both() {
	is "$SIMS/board/bq25601/ichg_ua" "$1"
	is "$SIMS/board2/bq25601-2/ichg_ua" "$1"
}

load -a bq25601_charger bq275xx_battery
wait_s 5
both 480000
everywhere adapter 2
wait_s 20
both 480000
is "$FIRST/charge_limit_reason" shared
put "$FIRST/constant_charge_current" 960000
both 480000

put "$FIRST/charge_behaviour" inhibit-charge
wait_s 20
is "$FIRST/status" "Not charging"
is "$BAT/status" Charging
put "$SECOND/charge_behaviour" inhibit-charge
wait_s 5
is "$BAT/status" "Not charging"

note "without a gauge, one battery node is one cell"
unload bq275xx_battery bq25601_charger
dt_del /i2c2/fuel-gauge@55 power-supplies
load bq25601_charger
both 480000
is "$SECOND/charge_limit_reason" shared
