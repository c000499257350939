# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge that sticks at 100 % neither hides an empty cell nor keeps it from its threshold.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501 bq25601+max17042 bq25601+sbs

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

soc 100
coarse
start
THRESHOLD=$BAT/charge_control_end_threshold
case $BOARD in
*max17042 | *sbs)
	load_other
	wait_s 3
	THRESHOLD=$OTHER/charge_control_end_threshold
	[ -e "$THRESHOLD" ] || THRESHOLD=$CHG/charge_control_end_threshold
	BAT=
	;;
esac
put "$THRESHOLD" 80
sim count_stuck 1 load_ma 400
soc 12

# What another driver's battery shows is not ours to correct.
if [ -n "$BAT" ]; then
	wait_s 3
	get "$BAT/capacity"
	wait_s 600
	between "$BAT/capacity" 1 15
	is "$BAT/capacity_error_margin" 25
	logged "the gauge counts (99|100) % at 3[0-9]* mV, which cannot be" 1
	becomes "$BAT/capacity_level" Critical 1800 10000
	between "$SIM/voltage_uv" 3300000 3500000
fi

plug
wait_s $((5 * 3600))
between "$SIM/soc_ppm" 750000 850000
between "$SIM/current_ua" 0 0
