# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge that an overlay brings is followed, and forgotten when the overlay is removed.
# boards: bq25601
# dt: &sim { bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/bq25601.inc"
GAUGE='&i2c { #address-cells = <1>; #size-cells = <0>;
	fuel-gauge@55 { compatible = "ti,bq27501"; reg = <0x55>; monitored-battery = <&battery>;
		power-supplies = <&charger>; }; };'

chip thermistor 0
start
load bq275xx_battery
plug
for round in 1 2 3 4 5 6; do
	note "round $round; the overlay goes while the cell is held"
	soc 30
	overlay_apply "$GAUGE"
	wait_s 5
	programmed 4176000 960000 1
	sim temp 470
	becomes "$CHG/charge_limit_reason" hot 20
	is "$CHIP/enabled" 0
	overlay_remove
	sim temp 250
	wait_s 2
	is "$CHG/charge_limit_reason" none
	programmed 4176000 960000 1
done

note "a gauge that was described, and whose driver never came"
unload bq275xx_battery
overlay_apply "$GAUGE"
rebind
programmed 4176000 480000 1
overlay_remove
wait_s 2
programmed 4176000 960000 1
logged "OF: ERROR" 0
