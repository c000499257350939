# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The current and the times that follow from NAC, through its jumps and a learning cycle.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

# steady WHAT SECONDS MIN MAX: current_avg stays in the range at every look.
steady() {
	lowest=$4 highest=$3 left=$2
	while [ "$left" -gt 0 ]; do
		wait_s 5
		get "$BAT/current_avg"
		[ "$V" != unreadable ] || V=999999999
		[ "$V" -ge "$lowest" ] || lowest=$V
		[ "$V" -le "$highest" ] || highest=$V
		left=$((left - 5))
	done
	within "$1, lowest" "$lowest" "$3" "$4"
	within "$1, highest" "$highest" "$3" "$4"
}

sim load_ma 400
start
wait_s 57
no_data "$BAT/current_avg"
no_data "$BAT/power_avg"
no_data "$BAT/time_to_empty_avg"
wait_s 60
between "$BAT/current_avg" -420000 -380000
between "$BAT/power_avg" -1620000 -1460000
between "$G/at_rate" 2530 2800
# 1187 mAh are left, and C/5 is below the load compensation's threshold.
between "$BAT/time_to_empty_avg" 10100 11300
no_data "$BAT/time_to_full_avg"

# At -8 C, 273 mAh are out of reach.
sim temp -80
watch 10 5
between "$BAT/time_to_empty_avg" 7800 8650
sim temp 250

sim load_ma 1200
watch 120 30
between "$BAT/current_avg" -1260000 -1140000
sim load_ma 10
watch 120 30
between "$BAT/current_avg" -18000 -4000
watch 360 30
between "$BAT/current_avg" -11500 -8500
sim load_ma 0
watch 600 30
is "$BAT/current_avg" 0
no_data "$BAT/time_to_empty_avg"

plug
watch 120 10
between "$BAT/current_avg" 950000 1050000
get "$G/nac"
want=$(((13333 - V) * 150 * 3600 / 1000000))
between "$BAT/time_to_full_avg" $((want * 95 / 100)) $((want * 105 / 100))
no_data "$BAT/time_to_empty_avg"
unplug

sim load_ma 400
watch 150 10
put "$BAT/pack_command" "set-nac 1500000"
steady "after set-nac" 120 -440000 -360000
put "$BAT/pack_command" partial-reset
steady "after a partial reset" 120 -440000 -360000
pack por 1
steady "after a power-on reset" 120 -440000 -360000
between "$G/at_rate" 2400 2930
put "$BAT/pack_command" full-reset
steady "after a full reset" 100 -440000 -360000
watch 60 10
no_data "$BAT/current_avg"

# The gauge believes in 1997 mAh; the cell has 1800.
sim capacity_mah 1800
soc 90
plug
watch 120 10
is "$BAT/status" Charging
between "$BAT/current_avg" 600000 850000
becomes "$BAT/status" Full 3600 30000
is "$BAT/capacity" 100
is "$BAT/capacity_learning" 1
is "$BAT/capacity_learnt" 0

unplug
sim load_ma 1000
watch 5600 200
is "$BAT/capacity_learning" 1
steady "through EDV1" 500 -1100000 -900000
is "$BAT/capacity_learnt" 1
is "$BAT/capacity_learning" 0
between "$BAT/charge_full" 1747000 1800000
becomes "$BAT/capacity" 0 600 5000
is "$BAT/capacity_level" Critical
is "$BAT/health" Good
