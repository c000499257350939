# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charge that the thermistor has ended at 4.1 V is completed, once, when the cell has cooled.
# boards: bq25601

. "$SCENARIOS/bq25601.inc"
sim temp 500 tick_ms 10000
soc 80
start
plug
wait_s 3600
is "$CHG/status" Full
between "$SIM/soc_ppm" 880000 900000

sim temp 250
wait_s 10
is "$CHG/status" Charging
wait_s 3600
is "$CHG/status" Full
between "$SIM/soc_ppm" 990000 1010000
events "${CHG##*/}" && before=$V
wait_s 3600
events "${CHG##*/}"
same "events of the full charger" $((V - before)) 0
