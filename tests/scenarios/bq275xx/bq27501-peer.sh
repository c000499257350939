# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On one device tree, the in-tree driver and ours read the same values from the model.
# boards: bq27501
# dt: &gauge { compatible = "ti,bq27500-1"; };
. "$SCENARIOS/bq275xx.inc"

values() {
	is "$BAT/status" Discharging
	is "$BAT/capacity" 60
	between "$BAT/voltage_now" 3879000 3880000
	is "$BAT/current_now" -200000
	is "$BAT/temp" 250
	is "$BAT/charge_full" 2000000
	is "$BAT/charge_full_design" 2000000
	is "$BAT/time_to_empty_now" 21600
	is "$BAT/cycle_count" 12
}

sim capacity_mah 2000000
start
values
unload bq275xx_battery

gauge lenient 1
load bq27xxx_battery_i2c
wait_s 3
supplies
same "the in-tree driver's battery" "${BAT##*/}" bq27500-1-0
values
