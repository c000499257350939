# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Charger and I2C gauge work on a kernel without any of the optional features.
# boards: bq25601+bq27501
# arch: small
# dt: &charger { #cooling-cells = <2>; wakeup-source; usb-otg-vbus { }; };

for feature in class/regulator class/thermal class/firmware bus/gpio bus/nvmem bus/w1 \
	kernel/debug; do
	check "no /sys/$feature" not test -e /sys/$feature
done

# Without debugfs the board has no knobs: it runs on its battery.
load -a bq25601_charger bq275xx_battery
sleep 3
supplies
is "$CHG/online" 0
is "$CHG/constant_charge_current" 960000
is "$CHG/constant_charge_voltage" 4176000
put "$CHG/constant_charge_current" 500000
is "$CHG/constant_charge_current" 480000
is "$BAT/status" Discharging
between "$BAT/voltage_now" 3850000 3910000
between "$BAT/current_avg" -205000 -195000
between "$BAT/capacity" 59 60
sleep 3600
between "$BAT/capacity" 49 51

put "$BAT/charge_behaviour" inhibit-charge
sleep 3
is "$BAT/charge_behaviour" inhibit-charge
unload bq275xx_battery bq25601_charger bq_power
same "supplies after unloading" "$(ls "$PS")" ""
