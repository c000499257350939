# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Nodes that were written for the in-tree drivers are accepted.
# boards: bsp-in-tree-i2c bsp-in-tree-hdq

if [ "$BOARD" = bsp-in-tree-hdq ]; then
	load bq2650x_battery
	load "$HDQ_MASTER"
else
	sim limit_uv 4400000
	load -a bq25601_charger bq275xx_battery
fi
wait_s 5
supplies
is "$BAT/present" 1
is "$BAT/status" Discharging
between "$BAT/voltage_now" 3850000 3910000
between "$BAT/temp" 245 255
between "$BAT/capacity" 0 100

plug
if [ "$BOARD" = bsp-in-tree-i2c ]; then
	events "${CHG##*/}"
	before=$V
	wait_s 1
	events "${CHG##*/}"
	check "the interrupt announces the adapter" test "$V" -gt "$before"
	is "$CHG/status" Charging
	is "$CHG/input_voltage_limit" 4400000
	is "$CHG/input_current_limit" 1000000
	note "each limit is the chip's next step down"
	is "$CHG/constant_charge_voltage" 4400000
	is "$CHG/constant_charge_current" 960000
	is "$CHG/precharge_current" 240000
fi
becomes "$BAT/status" Charging 120
