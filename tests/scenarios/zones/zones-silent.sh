# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A silent gauge gets the lowest values of all zones, and a zone of 0 mA does not strand its cell.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &charger { ti,charge-zones = <0 10 300000 4200000>, <38 45 700000 4100000>; };

. "$SCENARIOS/zones.inc"
soc 30
sim load_ma 0
start_board
plug
at 120 900 1000 none
sim "$GAUGE/fail_count" -1
wait_s 15
at 120 300 300 gauge-silent
is "$SIM/bq25601/vreg_uv" 4080000

note "the cell has never been in a zone, so no hysteresis applies"
sim "$GAUGE/fail_count" 0
wait_s 15
at 120 900 1000 none
logged "needs a linked gauge" 0

unload bq25601_charger
dt_set /i2c/charger@6b ti,charge-zones 0 10 0 0
load bq25601_charger
at 50 0 0 zone:0,10,0,0
unplug
wait_s 5
abandon
# The safety timer ends that charge after 10 hours.
left 60000 30 31
sim "$GAUGE/fail_count" -1
plug
wait_s 30
is "$REASON" gauge-silent
wait_s 370
is "$SIM/current_ua" 60000
