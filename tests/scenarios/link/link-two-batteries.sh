# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every battery that a charger feeds counts, and the strictest wins.
# boards: bq25601+bq26501
# dt: &sim { bq27501 { compatible = "bq-power,sim-bq27501"; }; };
# dt: &i2c { fuel-gauge@55 { compatible = "ti,bq27501"; reg = <0x55>; monitored-battery = <&battery>; power-supplies = <&charger>; }; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0
start
load bq275xx_battery
plug
wait_s 15
flowing 900000

for battery in "$PS"/bq26501-0 "$PS"/bq27501-0; do
	put "$battery/charge_control_end_threshold" 50
	wait_s 3
	held threshold
	put "$battery/charge_control_end_threshold" 100
	put "$battery/charge_behaviour" inhibit-charge
	wait_s 3
	held user
	put "$battery/charge_behaviour" auto
	wait_s 3
	flowing 900000
done

note "the first goes, and the second gets hot"
unload "$HDQ_MASTER"
wait_s 5
is "$SIM/current_ua" 480000
sim temp 600
wait_s 600
held hot
