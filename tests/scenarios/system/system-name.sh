# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge's supply can be named BAT0, and the charger and the tools still know it as ours.
# boards: bq25601+bq27501 bq25601+bq26501

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0
soc 50
check "a name that is too long is refused" not modprobe -d "$MODULES" -q "$GAUGE_MODULE" \
	name=the-battery-of-this-board
load "$GAUGE_MODULE" name=BAT0
start
same "the battery" "${BAT##*/}" BAT0
plug
put "$BAT/charge_control_end_threshold" 40
becomes "$CHG/charge_limit_reason" threshold 20
bq 0 status
says "^BAT0"
bq 0 show

busybox sh "$TOP/tools/bq-check" >out
same "bq-check" $? 0
sim temp 900
wait_s 20
busybox sh "$TOP/tools/bq-check" >out
says "^PROBLEM BAT0: the gauge gives an impossible temperature"

sim temp 250
unload "$GAUGE_MODULE"
load "$GAUGE_MODULE" name=a/b
wait_s 15
supplies
same "the battery" "${BAT##*/}" "${BOARD#*+}-0"
logged "name must have no slash" 1
