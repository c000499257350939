# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A cell that is cold when a sleep begins starts its charge within the zone at that end.
# boards: bq25601+bq27501
# dt: &charger { ti,thermistor-celsius = <0 60>; ti,charge-zones = <0 15 300000 4200000>; };

. "$SCENARIOS/zones.inc"
soc 20
sim load_ma 0 tick_ms 10000 temp -150
start_board
sim bq25601/thermistor 1
plug
at -150 0 0 cold
later 600000 temp 120
sleeps 4200
# An hour at 300 mA is 15 % of the cell.
between "$SIM/soc_ppm" 340000 352000
sleeps 32400
between "$SIM/soc_ppm" 950000 1010000
