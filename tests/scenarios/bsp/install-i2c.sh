# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Installed, our drivers win their own chips and leave every other to the in-tree ones.
# boards: bq25601+bq27500
# dt: &i2c { monitor@56 { compatible = "ti,bq27426"; reg = <0x56>; }; charger@6a { compatible = "ti,bq25611d"; reg = <0x6a>; }; };

. "$SCENARIOS/install.inc"
cp "$TOP/drivers/modprobe.conf" "$CONF/"

note "the aliases of the other chips come first"
for client in 0-0056 0-006a; do
	get /sys/bus/i2c/devices/$client/modalias
	check "modprobe for $client" "$TMPDIR/modprobe" -qb "$V"
done
check "the in-tree charger has loaded" test -d /sys/module/bq256xx_charger
coldplug
driver_is 0-006b bq25601-charger
driver_is 0-0055 bq275xx-battery
driver_is 0-0056 bq27xxx-battery

# again: boot with the gauge as it is now.
again() {
	unload bq27xxx_battery_i2c bq275xx_battery
	coldplug
}

sim bq27501/lenient 1
for type in 0x0541 0x0741 0x0742; do
	note "ti,bq27500 over device type $type"
	sim bq27501/device_type $((type))
	again
	driver_is 0-0055 bq27xxx-battery
	between /sys/bus/i2c/devices/0-0055/power_supply/bq27500-*/capacity 55 65
done

note "the same if it answers only later"
sim bq27501/mute 1
again
driver_is 0-0055 bq275xx-battery
sim bq27501/mute 0
wait_s 35
driver_is 0-0055 bq27xxx-battery
