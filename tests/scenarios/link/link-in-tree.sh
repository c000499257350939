# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each of our drivers works with the kernel's own driver as its partner.
# boards: bq25601+bq27500
# dt: &battery { operating-range-celsius = <10 40>; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0 bq27501/lenient 1
load bq25601_charger
load bq27xxx_battery_i2c
plug
wait_s 20
supplies
flowing
is "$CHG/charge_limit_reason" none
sim temp 410
wait_s 15
held hot
sim bq27501/fail_count -1
wait_s 30
held hot
sim bq27501/fail_count 0 temp 360
wait_s 15
flowing

note "the in-tree gauge keeps a pointer to the charger's name"
unload bq25601_charger
unload bq_power
load bq25601_charger
sim temp 410
wait_s 20
held hot
unload bq27xxx_battery_i2c
wait_s 200
held hot
wait_s 120
is "$SIM/bq25601/ichg_ua" 120000
is "$SIM/bq25601/enabled" 1

note "the in-tree charger"
unload bq25601_charger
sim temp 250 bq25601/lenient 1 bq27501/lenient 0
load bq256xx_charger
load bq275xx_battery
wait_s 5
BAT=$(echo "$PS"/bq2750*)
is "$BAT/status" Charging
unplug
wait_s 3
is "$BAT/status" Discharging
