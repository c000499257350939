# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without a thermometer, the lowest values of all zones hold, and the owner is told.
# boards: bq25601 bq25601+max17048
# dt: &charger { ti,charge-zones = <0 10 300000 4200000>, <38 45 700000 4100000>; };

. "$SCENARIOS/zones.inc"
soc 30
sim load_ma 0
start_board
plug
at 250 300 300 no-thermometer
is "$SIM/bq25601/vreg_uv" 4080000
logged "ti,charge-zones needs a linked gauge with a thermometer" 1
findings "^PROBLEM.*ti,charge-zones needs a linked gauge" 1
bq 0 status
says "the lowest values of all zones hold"
says "ti,charge-zones needs a gauge with a thermometer"
