# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An end that the declared thermistor keeps needs no rescue setting, so the cell fills in sleep.
# boards: bq25601+bq27501 bq25601+max17042
# dt: &charger { wakeup-source; ti,thermistor-celsius = <0 60>; };

. "$SCENARIOS/zones.inc"
start_board
sim bq25601/thermistor 1 load_ma 20 tick_ms 10000 curve 1 temp -30
soc 20
plug
at -30 0 0 cold
temperature_row driver chip-cold chip-cold
says "keeps only the cold end"
findings "^NOTE.*nobody keeps the hot end" 1

later 1790000 soc_ppm 200000
later 1800000 temp 220
# A max17042 wakes the system for each percent.
if [ "$BOARD" = bq25601+bq27501 ]; then sleeps 36000; else doze 36000; fi
between "$SIM/soc_ppm" 950000 1010000
logged "no longer trusting" 0

note "the chip stops only at 60 C, so a cell above its 45 C still gets the rescue setting"
soc 20
wait_s 500
at 470 0 0 hot
unplug
wait_s 5
is "$SIM/bq25601/vreg_uv" 3856000
is "$SIM/bq25601/ichg_ua" 120000

note "a cold cell at power-off"
plug
at -30 0 0 cold
while_off temp -30
while_off_between current_ua 0 0
while_off temp 220
while_off_between current_ua 960000 960000
