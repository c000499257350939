# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On the adapter a battery is looked at as often as it could change a decision, and no more.
# boards: bq25601+bq27501 bq25601+bq26500

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0 temp 446
soc 20
start
plug
wait_s 130

note "a small step across the limit stops a charge in 15 s, whenever it comes"
for delay in 0 13 26 39 52; do
	wait_s $delay
	sim temp 454
	becomes "$SIM/current_ua" 0 15 500
	sim temp 390
	becomes "$SIM/current_ua" 960000 15 500
	sim temp 446
	wait_s 15
done
sim temp 250
coarse

# looks SECONDS MIN MAX
looks() {
	sim wakeups 0
	wait_s "$1"
	between "$SIM/wakeups" "$2" "$3"
}

note "the threshold is not overshot, and then costs little"
put "$BAT/charge_control_end_threshold" 40
wait_s 1800
is "$BAT/capacity" 40
wait_s 300
looks 3600 6 12
is "$CHG/charge_limit_reason" threshold

note "the end of a hold does not go by a temperature that is minutes old"
put "$CHG/charge_behaviour" inhibit-charge
put "$BAT/charge_control_end_threshold" 100
wait_s 200
sim temp 500
wait_s 5
put "$CHG/charge_behaviour" auto
wait_s 2
held hot
sim bq25601/int_open 1 bq25601/por 1
wait_s 15
held hot
sim bq25601/int_open 0
unplug
wait_s 2
is "$CHG/charge_limit_reason" none

note "a cell that is near its recharge is watched"
sim temp 250
soc 99
plug
becomes "$BAT/status" Full 1800
wait_s 300
looks 1800 3 6
sim leak_ma 30
until get "$SIM/voltage_uv" && [ "$V" -lt 4095000 ]; do wait_s 60; done
sim leak_ma 0
wait_s 480
looks 100 9 12

note "a lost interrupt is still made up for"
soc 100
wait_s 120
sim bq25601/int_open 1 bq25601/por 1
wait_s 480
is "$SIM/bq25601/vreg_uv" 4176000
sim bq25601/int_open 0

note "an empty battery that gains charge is Low"
unplug
set_soc 2
is "$BAT/capacity_level" Critical
plug
becomes "$BAT/capacity_level" Low 1
wait_s 20
is "$BAT/capacity_level" Low
put "$BAT/charge_behaviour" inhibit-charge
becomes "$BAT/capacity_level" Critical 3
put "$BAT/charge_behaviour" auto
sim adapter_ma 100 load_ma 600
becomes "$BAT/capacity_level" Critical 15
wait_s 20
is "$BAT/capacity_level" Critical
