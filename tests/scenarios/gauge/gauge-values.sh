# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What every gauge reports is true, also when it is low, new, gone or garbled.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501 bq26500
# arch: um arm

. "$SCENARIOS/gauge.inc"
start
model=${BOARD#*+}
same name "${BAT##*/}" "$model-0"
is "$BAT/model_name" "$model"
is "$BAT/type" Battery
is "$BAT/scope" System
is "$BAT/technology" Li-ion
is "$BAT/present" 1
is "$BAT/status" Discharging
is "$BAT/health" Good
is "$BAT/capacity_level" Normal
between "$BAT/capacity" 59 60
between "$BAT/voltage_now" 3875000 3885000
between "$BAT/temp" 248 252
between "$BAT/charge_full_design" 1990000 2010000
is "$BAT/temp_max" 450
is "$BAT/voltage_max_design" 4200000
case $BOARD in
bq26500) check "no controls without a charger" absent "$BAT/charge_behaviour" ;;
*) is "$BAT/charge_control_end_threshold" 100 ;;
esac

agrees() {
	get "$BAT/charge_now" && now=$V
	is "$BAT/charge_counter" "$now"
	get "$BAT/charge_full" && full=$V
	get "$BAT/capacity"
	within "charge_now / charge_full" $((100 * now / full)) $((V - 1)) $((V + 1))
}
agrees
between "$BAT"/hwmon*/in0_input 3875 3885
between "$BAT"/hwmon*/temp1_input 24800 25200
is /sys/class/thermal/thermal_zone0/type "$model-0"
between /sys/class/thermal/thermal_zone0/temp 24800 25200
wait_s 130
between "$BAT/current_avg" -220000 -180000
between "$BAT/power_avg" -860000 -690000
between "$BAT"/hwmon*/curr1_average -220 -180

sim load_ma 0 temp -100
wait_s 10
is "$BAT/status" Discharging
between "$BAT/temp" -102 -98
sim load_ma 200 temp 250
set_soc 12
is "$BAT/capacity_level" Low
set_soc 2
is "$BAT/capacity_level" Critical
is "$BAT/health" Good
agrees

note "a gauge that has not learnt its cell"
set_soc 70
[ "$GAUGE" = bq2650x ] || sim "$GAUGE"/false_zero 1
sim "$GAUGE"/learnt 0
catch_up
wait_s 5
between "$BAT/capacity" 40 90
is "$BAT/capacity_level" Normal
agrees
set_soc 0
between "$BAT/capacity" 0 1
is "$BAT/capacity_level" Critical
soc 60
sim "$GAUGE"/learnt 1
catch_up

note "the pack is taken out"
plug
wait_s 10
is "$BAT/status" Charging
mark
sim present 0
wait_s 25
new_events "$BAT" 1 3
is "$BAT/present" 0
no_data "$BAT/capacity"
no_data "$BAT/voltage_now"
check "uevent is readable" grep -q PRESENT=0 "$BAT/uevent"
sim present 1
wait_s 25
is "$BAT/present" 1
between "$BAT/capacity" 59 61

note "errors, all ones, all zeros"
for mode in 0 1 2; do
	log_mark
	sim "$GAUGE"/fail_mode $mode
	for skip in 0 1; do
		catch_up
		sim "$GAUGE"/fail_skip $skip "$GAUGE"/fail_count 1
		between "$BAT/voltage_now" 3950000 4100000
		between "$BAT/capacity" 59 80
		sim "$GAUGE"/fail_count 0 "$GAUGE"/fail_skip 0
	done
	sim "$GAUGE"/fail_count -1
	wait_s 120
	no_data "$BAT/capacity"
	no_data "$BAT/temp"
	is "$BAT/status" Unknown
	check "uevent is readable" grep -q "NAME=$model-0" "$BAT/uevent"
	sim "$GAUGE"/fail_count 0
	wait_s 15
	between "$BAT/capacity" 59 80
	is "$BAT/status" Charging
	within "log lines" "$(dmesg | wc -l)" 0 4
done
