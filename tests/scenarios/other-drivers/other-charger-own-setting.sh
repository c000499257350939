# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq25619 that its driver has set below the table's least values, and within the limits, charges.
# boards: bq25619+bq27501
# dt: / { own: own-battery { compatible = "simple-battery"; charge-term-current-microamp = <20000>;
# dt:	constant-charge-current-max-microamp = <40000>; precharge-current-microamp = <20000>;
# dt:	constant-charge-voltage-max-microvolt = <4200000>; }; };
# dt: &other { monitored-battery = <&own>; };
# dt: &battery { constant-charge-current-max-microamp = <40000>;
# dt:	constant-charge-voltage-max-microvolt = <3600000>; };

. "$SCENARIOS/others.inc"
soc 1
load_other
put "$OTHER/constant_charge_voltage" 3600000
plug
wait_s 5
get "$CHIP/writes" && writes=$V
start
wait_s 15
is "$SIM/current_ua" 40000
is "$CHIP/vreg_uv" 3600000
is "$CHIP/writes" "$writes"
logged "not charging" 0

note "a voltage above the limit cannot be lowered far enough, so the charger is held"
put "$OTHER/constant_charge_voltage" 4200000
wait_s 15
is "$SIM/current_ua" 0
logged "not charging" 1

note "the hold ends when the charger is set right again"
put "$OTHER/constant_charge_voltage" 3600000
becomes "$SIM/current_ua" 40000 450
is "$CHIP/vreg_uv" 3600000
