# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The safety timer starts again until the cell has taken 1.25 times its design capacity.
# boards: bq25601+bq27501
# dt: &charger { #cooling-cells = <2>; };
# timeout: 400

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

note "a sleep counts with the most that the charger could give: 2420 of 2500 mAh"
put "$COOLING" 3
sleeps $((10 * HOUR + 300))
put "$COOLING" 0
charges 900000 960000
logged "restarting the timer" 1

note "the cell has then had more than it can hold"
sleeps $((11 * HOUR))
stands
sleeps 600
stands
logged "the cause is a bad cell or a weak input. To try again, replug" 1
bqctl status >"$TMPDIR/status"
check "bqctl names the input" grep -q "weak input" "$TMPDIR/status"

note "neither the end of a hold nor a rebind starts the timer again"
sim temp 500
wait_s 30
is "$CHG/charge_limit_reason" hot
sim temp 250
stands
rebind
try /sys/bus/i2c/drivers/bq275xx-battery/bind 0-0055
stands
logged "restarting the timer" 1

note "a user does"
supplies
put "$CHG/charge_behaviour" inhibit-charge
put "$CHG/charge_behaviour" auto
charges 900000 960000

note "a measured quarter of the current gets two periods: 2300 mAh, and then 4600"
COOLING=$(echo /sys/class/thermal/cooling_device*/cur_state)
put "$COOLING" 3
replug
wait_s $((10 * HOUR + 60))
charges 240000 240000
wait_s $((10 * HOUR))
stands
logged "may have an inner short" 1
put "$COOLING" 0
stands

note "a cell that gives back a tenth of its capacity may take that again"
sim adapter_ma 100 load_ma 330
wait_s 3000
is "$CHG/health" "Safety timer expire"
wait_s 1200
sim adapter_ma 3000 load_ma 5
charges 900000 960000

note "a timer that ran while nobody counted stands for a period at the set current"
replug
sim "$GAUGE"/fail_count -1
wait_s $((3 * HOUR))
chip timer_ms $((2 * 1000 * (10 * HOUR - 10)))
stands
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
put "$COOLING" 3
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
