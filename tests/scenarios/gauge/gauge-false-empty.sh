# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge that counts nothing left at a healthy voltage does not show an empty battery.
# boards: bq27501

. "$SCENARIOS/gauge.inc"

# A negative resistance lifts the empty cell to 3.89 V under its load.
sim load_ma 317 resistance_mohm 0 soc_ppm 2000
get "$SIM/voltage_uv"
sim resistance_mohm $(((V - 3892000) / 317))
start
between "$BAT/voltage_now" 3850000 3930000
between "$BAT/capacity" 45 75
is "$BAT/capacity_level" Normal

note "the gauge finds its way back, and is believed when the cell is empty"
sim resistance_mohm 100
set_soc 71
is "$BAT/capacity" 71
set_soc 2
is "$BAT/capacity" 2
is "$BAT/capacity_level" Critical
