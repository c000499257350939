# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The rest of the simple-battery binding: alerts, over-voltage, recharge and OCV tables.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &battery { operating-range-celsius = <(-20) 60>; alert-celsius = <10 35>; };
# dt: &battery { over-voltage-threshold-microvolt = <4250000>; re-charge-voltage-microvolt = <4000000>; };
# dt: &battery { ocv-capacity-celsius = <0 25>; ocv-capacity-table-0 = <3000000 0>, <4200000 100>; };
# dt: &battery { ocv-capacity-table-1 = <4200000 100>, <4000000 30>, <3000000 0>; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
chip thermistor 0
start
logged "ignoring ocv-capacity-table-0, which has to run from full to empty" 3
is "$BAT/temp_max" 600
plug

# at TEMP HEALTH
at() {
	sim temp "$1"
	wait_s 15
	is "$BAT/health" "$2"
}
at 340 Good && flowing
at 360 Hot && held hot
at 90 Cold && held cold
at 250 Good && flowing

note "over-voltage"
sim soc_ppm 1060000
at 250 "Over voltage" && held over-voltage
unplug
wait_s 2
programmed 3856000 120000 1
plug
soc 60
at 250 Good && flowing

note "the table, for a threshold and for an estimate"
unplug
put "$BAT/charge_control_end_threshold" 65
wait_s 2
is "$CHIP/vreg_uv" 4080000
[ "$GAUGE" = bq2650x ] || sim "$GAUGE"/false_zero 1
sim "$GAUGE"/learnt 0
catch_up
between "$BAT/capacity" 25 28

note "the recharge offset"
reg 04 1 1
for case in 4100000:0 4050000:1 100000:0 250000:1; do
	dt_set /battery re-charge-voltage-microvolt "${case%:*}"
	rebind
	reg 04 1 "${case#*:}"
done
dt_set "$NODE" ti,recharge-offset-microvolt 100000
rebind
reg 04 1 0

note "a threshold below the charge voltage lowers that; ranges that exclude each other"
dt_set /battery over-voltage-threshold-microvolt 4100000
rebind
is "$CHG/constant_charge_voltage_max" 4080000
dt_set /battery alert-celsius 70 80
rebind
logged "bq25601.*bad alert-celsius: it leaves no temperature to charge at" 2
is "$CHG/constant_charge_current" 480000
