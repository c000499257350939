# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# No gauge shows an empty battery at a healthy voltage, learnt or not, or after a reboot.
# boards: bq27501 bq25601+bq26501

. "$SCENARIOS/gauge.inc"

if [ "$GAUGE" = bq2650x ]; then
	start
	sim bq2650x/learnt 0
	wait_s 10
	plug
	wait_s 600
	unplug
	wait_s 20
	unload "$HDQ_MASTER"
	load "$HDQ_MASTER"
	wait_s 10
	between "$SIM/soc_ppm" 660000 690000
	between "$BAT/capacity" 55 75
	is "$BAT/capacity_level" Normal
	return
fi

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
