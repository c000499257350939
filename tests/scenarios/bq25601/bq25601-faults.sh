# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every fault gives its health, is logged once and clears by itself; every phase is visible.
# boards: bq25601
# dt: &charger { #cooling-cells = <2>; ti,top-off-timer-sec = <900>; };

. "$SCENARIOS/bq25601.inc"
start
soc 30
plug
wait_s 2

# fault KNOB BAD GOOD HEALTH LOG: both edges are announced with nobody reading.
fault() {
	log_mark
	events bq25601-charger-0 && before=$V
	sim "$1" "$2"
	wait_s 2
	events bq25601-charger-0
	check "an event for $5" [ "$V" -gt "$before" ]
	is "$CHG/health" "$4"
	wait_s 60
	events bq25601-charger-0 && before=$V
	sim "$1" "$3"
	wait_s 6
	events bq25601-charger-0
	check "an event for its end" [ "$V" -gt "$before" ]
	is "$CHG/health" Good
	is "$CHG/status" Charging
	logged "fault: $5" "${6:-1}"
}
fault adapter_mv 7000 5000 "Over voltage" "input voltage"
fault adapter_mv 3700 5000 "Unspecified failure" "input voltage"
fault bq25601/die_celsius 165 40 Overheat "thermal shutdown"
fault soc_ppm 1150000 300000 "Over voltage" "battery over-voltage"
fault temp -10 250 Cold "battery cold"
fault temp 50 250 Cool "battery cool" 0
fault temp 500 250 Warm "battery warm" 0
fault temp 650 250 Hot "battery hot"

note "a second fault, for which the chip sends no interrupt"
sim temp 500
wait_s 2
log_mark
chip die_celsius 165 die_celsius 40
wait_s 5
logged "fault: thermal shutdown \(over now\)" 1
sim temp 250

note "an over-voltage that outlasts a lowered voltage is a real one"
log_mark
put "$CHG/constant_charge_voltage" 3856000
sim soc_ppm 1150000
wait_s 10
logged "fault: battery over-voltage" 0
put "$CHG/constant_charge_voltage" 4176000
wait_s 20
is "$CHG/health" "Over voltage"
logged "fault: battery over-voltage" 1
sim soc_ppm 300000
wait_s 10

note "the safety timer, which only a new cycle clears"
chip timer_ms $((2 * 36000000 - 20000))
wait_s 15
is "$CHG/health" "Safety timer expire"
rebind
is "$CHG/health" "Safety timer expire"
put "$CHG/constant_charge_current" 900000
is "$CHG/status" "Not charging"
put "$CHG/constant_charge_current" 960000
unplug
wait_s 1
plug
becomes "$CHG/health" Good 5

chip die_celsius 120
wait_s 2
is "$CHG/regulation" thermal
chip die_celsius 40

note "cooling"
for COOL in /sys/class/thermal/cooling_device*; do :; done
is "$COOL/type" bq25601-charger-0
is "$COOL/max_state" 4
for step in 1:720000 2:480000 3:240000 4:0; do
	put "$COOL/cur_state" "${step%:*}"
	is "$SIM/current_ua" "${step#*:}"
	is "$CHG/charge_limit_reason" cooling
done
is "$COOL/cur_state" 4
refuses "$COOL/cur_state" 5
put "$COOL/cur_state" 0
is "$SIM/current_ua" 960000

note "a whole cycle"
unplug
sim soc_ppm -12000
wait_s 1
plug
wait_s 2
is "$CHG/charge_type" Trickle
is "$CHG/regulation" system-minimum
is "$SIM/current_ua" 120000
events bq25601-charger-0 && before=$V
soc 10
wait_s 5
events bq25601-charger-0
check "an event for the end of pre-charge" [ "$V" -gt "$before" ]
is "$CHG/charge_type" Fast
soc 99
becomes "$CHG/regulation" top-off 1200
is "$CHG/status" Charging
is "$CHG/charge_type" Trickle
becomes "$CHG/status" Full 1000
is "$CHG/charge_type" N/A
is "$SIM/current_ua" 0
soc 80
becomes "$CHG/status" Charging 3

note "a bus that gives errors, all ones or all zeros"
for mode in 0 1 2; do
	wait_s 6
	log_mark
	events bq25601-charger-0 && before=$V
	for skip in 0 1 2; do
		chip fail_mode $mode fail_skip $skip fail_count 1
		is "$CHG/online" 1
		is "$CHG/health" Good
		wait_s 2
	done
	events bq25601-charger-0
	same "events for glitches" $((V - before)) 0
	chip fail_count -1
	is "$CHG/online" 1
	wait_s 600
	no_data "$CHG/online"
	no_data "$CHG/constant_charge_current"
	no_data "$CHG/regulation"
	is "$CHG/status" Unknown
	check "uevent is readable" grep -q HEALTH=Unknown "$CHG/uevent"
	chip fail_count 0
	wait_s 5
	is "$CHG/status" Charging
	logged "bq25601" 2
done
