# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Of two chargers, one that cannot be stopped is enough for the battery's controls to be refused.
# boards: bq25601+bq27501
# dt: &sim { second: charger { compatible = "bq-power,sim-charger"; battery; }; };
# dt: &gauge { power-supplies = <&charger &second>; };

start
BAT=$PS/bq27501-0
refuses "$BAT/charge_behaviour" inhibit-charge
refuses "$BAT/charge_control_end_threshold" 80
logged "its charger has the type Battery.* not enforced" 1

note "the other one is still held for the temperature"
sim temp 500
plug
wait_s 15
is "$CHG/charge_limit_reason" hot
is "$SIM/bq25601/enabled" 0
