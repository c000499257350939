# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# psutil finds the battery once it has a name that psutil looks for.

ask() {
	prints "python3 -c 'import psutil; b = psutil.sensors_battery(); print($1)'" "$2"
}

put "$SIM/soc_ppm" 600000
run "modprobe bq275xx_battery name=BAT0"
run "modprobe bq_board bus=bq-sim"
is "$PS/BAT0/present" 1
ask 'round(b.percent), b.power_plugged' '60 False'
plug
ask 'round(b.percent), b.power_plugged' '60 True'
