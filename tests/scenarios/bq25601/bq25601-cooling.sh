# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each cooling state takes away a quarter of a current limit that only the gauge's node gives.
# boards: bq25601+bq27501
# dt: / { pack: pack { compatible = "simple-battery"; constant-charge-current-max-microamp = <720000>;
# dt:	constant-charge-voltage-max-microvolt = <4200000>; }; };
# dt: &charger { #cooling-cells = <2>; /delete-property/ monitored-battery; };
# dt: &gauge { monitored-battery = <&pack>; };

. "$SCENARIOS/bq25601.inc"
soc 30
start
plug
wait_s 5
for step in 1:540000 2:360000 3:180000 4:0 0:720000; do
	put /sys/class/thermal/cooling_device0/cur_state "${step%:*}"
	is "$SIM/current_ua" "${step#*:}"
done
