# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the in-tree pair and ours register, and what they do about a hot cell and a full one.
# boards: bq25601+bq27500
# dt: &gauge { /delete-property/ power-supplies; };
# dt: &charger { #cooling-cells = <2>; usb-otg-vbus { regulator-name = "otg"; }; };

. "$SCENARIOS/in-tree.inc"

# extras COUNT: so many of a regulator, an extcon device and a cooling device.
extras() {
	_count=0
	for _dir in /sys/bus/i2c/devices/"$CLIENT"/regulator /sys/class/extcon/extcon0 \
		/sys/class/thermal/cooling_device0; do
		[ ! -d "$_dir" ] || _count=$((_count + 1))
	done
	same "regulator, extcon and cooling devices" $_count "$1"
}

# when_hot MIN_UA MAX_UA: the cell is above its node's 45 degrees.
when_hot() {
	soc 50
	sim temp 500
	replug plug
	wait_s 400
	between "$SIM/current_ua" "$1" "$2"
	sim temp 250
}

# when_full CHARGE_TYPE
when_full() {
	soc 99
	becomes "$CHG/status" Full 3600 30000
	is "$CHG/charge_type" "$1"
}

sim bq25601/thermistor 0 bq27501/lenient 1
boot_charger in-tree
load bq27xxx_battery_i2c
supplies_are bq256xx-battery bq256xx-charger bq27500-1-0
is "$PS/bq256xx-battery/constant_charge_current_max" 1000000
is "$PS/bq256xx-battery/constant_charge_voltage_max" 4200000
check "its battery has no percentage" absent "$PS/bq256xx-battery/capacity"
extras 0
for file in charge_control_end_threshold charge_behaviour; do
	check "the charger has no $file" absent "$CHG/$file"
	check "the battery has no $file" absent "$PS/bq27500-1-0/$file"
done
note "even without a link, a reader of the in-tree battery sees a plug within seconds"
is "$PS/bq27500-1-0/status" Discharging
plug
wait_s 3
is "$PS/bq27500-1-0/status" Charging
when_hot 900000 960000
when_full Trickle

unload bq27xxx_battery_i2c
sim bq27501/lenient 0
dt_set /i2c/fuel-gauge@55 power-supplies "$((0x$(od -An -tx1 \
	"/sys/firmware/devicetree/base$NODE/phandle" | tr -d ' ')))"
boot_charger ours
load bq275xx_battery
wait_s 3
supplies
note "our battery is named after the type that the model reports"
supplies_are bq25601-charger-0 bq27501-0
is "$CHG/constant_charge_current_max" 960000
is "$CHG/constant_charge_voltage_max" 4176000
extras 3
is "$BAT/charge_control_end_threshold" 100
when_hot -90000 0
is "$CHG/charge_limit_reason" hot
when_full N/A
