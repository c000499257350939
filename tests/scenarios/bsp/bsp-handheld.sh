# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The example of an outdoor handheld follows its port and its zones, and fills after a cold docking.
# boards: bsp-handheld

. "$SCENARIOS/zones.inc"
soc 20
sim load_ma 20 tick_ms 5000
load -a bq25601_charger bq275xx_battery
wait_s 5
supplies
# shellcheck disable=SC2034
REASON=$CHG/charge_limit_reason
logged "ignoring|no effect|thermometer" 0
bq 0 setup
findings ^PROBLEM 0

sim port/current_max 1500000
plug
at 250 900 900 none
is "$CHG/input_current_limit" 1500000
at 50 210 210 zone:0,10,420000,4200000
at 500 900 900 zone:45,60,900000,4100000
sim temp 570
becomes "$SIM/current_ua" 420000 45
temperature_row driver chip chip

unplug
sim temp -30
soc 20
wait_s 600
plug
at -30 0 0 cold
later 1800000 temp 50
later 3600000 temp 220
sleeps 32400
between "$SIM/soc_ppm" 950000 1010000
