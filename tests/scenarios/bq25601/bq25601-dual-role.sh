# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# One connector for both roles: the port needs our boost, and we follow the port.
# boards: bq25601+bq27500
# dt: &charger { power-supplies = <&port>; otg: usb-otg-vbus { }; };
# dt: &sim { port: port { compatible = "bq-power,sim-port"; dual-role; vbus-supply = <&otg>; }; };

. "$SCENARIOS/bq25601.inc"

both() {
	wait_s 2
	supplies
	check "the port is there" test -e "$PS/type-c-port"
	sim port/current_max 900000 adapter 2
	wait_s 4
	is "$CHIP/iindpm_ua" 900000
	is "$CHG/status" Charging
	unplug
}

note "the port's driver first"
load bq25601_charger
both
logged "usb-otg-vbus gives no regulator-max-microamp; limiting it to 0.5 A" 1

note "ours first"
unload bq_sim_port bq25601_charger
load bq25601_charger
wait_s 2
supplies
is "$CHG/online" 0
load bq_sim_port
both

note "the in-tree gauge still finds the charger by its node"
sim bq27501/lenient 1
load bq27xxx_battery_i2c
wait_s 2
supplies
between "$BAT/capacity" 59 61
