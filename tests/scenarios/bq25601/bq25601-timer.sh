# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A safety timer that ran out at a reduced current starts again; one at the full current stays.
# boards: bq25601+bq27501
# dt: &charger { #cooling-cells = <2>; };
# timeout: 300

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
COOLING=/sys/class/thermal/cooling_device0/cur_state
HOUR=3600

charges() {
	wait_s 30
	is "$CHG/health" Good
	flowing "$1" "$2"
}

stands() {
	wait_s 30
	is "$CHG/health" "Safety timer expire"
	is "$SIM/current_ua" 0
}

replug() {
	unplug
	wait_s 2
	soc 5
	plug
	wait_s 5
}

chip thermistor 0
sim capacity_mah 30000 load_ma 5
coarse
start
replug
logged "cannot fill" 0

note "cooling lasts through a sleep"
put $COOLING 3
sleeps $((11 * HOUR))
put $COOLING 0
charges 900000 960000
logged "the current was reduced; restarting the timer" 1

note "the cell has then had its time at the full current"
sleeps $((11 * HOUR))
stands
sleeps 600
stands

note "a quarter of the current gets four periods, and no more"
replug
put $COOLING 3
for _ in 1 2 3; do
	sleeps $((10 * HOUR + 60))
	charges 240000 240000
done
sleeps $((10 * HOUR + 60))
stands
put $COOLING 0
stands

note "a silent gauge, with the system awake"
replug
sim "$GAUGE"/fail_count -1
wait_s $((3 * HOUR))
chip timer_ms $((2 * 1000 * (10 * HOUR - 10)))
charges 480000 480000
sim "$GAUGE"/fail_count 0

note "switched off in the cold, then plugged in for the night"
unplug
sim temp -20
soc 5
catch_up && get "$BAT/temp" && wait_s 1
unload bq25601_charger bq275xx_battery
programmed 3856000 120000 1
sim temp 220
plug
wait_s $((12 * HOUR))
is "$SIM/current_ua" 0
start
charges 900000 960000

note "a cell that does not leave pre-charge is bad, whatever the current was"
unplug
wait_s 2
put $COOLING 3
sim soc_ppm -25000
plug
wait_s $((2 * HOUR + 60))
stands

note "the chip keeps the fault, also when the cell sinks from near full"
unload bq25601_charger bq275xx_battery
unplug
wait_s 2
soc 95
plug
wait_s 2
chip timer_ms $((2 * 1000 * (10 * HOUR - 1)))
wait_s 5
soc 30
wait_s 60
is "$SIM/current_ua" 0

note "a cell that cannot be filled in time"
dt_set /battery charge-full-design-microamp-hours 9000000
load bq25601_charger
logged "cannot fill the cell within ti,safety-timer-sec" 1
