# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530 tells its own battery from that of a second gauge, which is described but never comes.
# boards: bq27530
# dt: &i2c { second@36 { compatible = "maxim,max17048"; reg = <0x36>; power-supplies = <&gauge>; }; };
# dt: &battery { /delete-property/ operating-range-celsius; };

. "$SCENARIOS/gauge.inc"
soc 30
start
plug
wait_s 30
is "$SIM/current_ua" 1000000
is "$CHG/charge_limit_reason" none
