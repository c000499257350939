# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The USB input of a bq27530's charger follows the port that the gauge's node names.
# boards: bq27530
# dt: &sim { port: port { compatible = "bq-power,sim-port"; }; };
# dt: &gauge { power-supplies = <&port>; };

. "$SCENARIOS/gauge.inc"
sim port/current_max 1500000
soc 30
start
plug_usb
wait_s 5
is "$CHG/input_current_limit" 1500000
is "$SIM/current_ua" 1000000

note "an offer is rounded down, and binds users too"
sim port/current_max 600000
wait_s 5
is "$CHG/input_current_limit" 500000
refuses "$CHG/input_current_limit" 900000
put "$CHG/input_current_limit" 150000
wait_s 5
is "$CHG/input_current_limit" 150000

note "a port that offers nothing gets what a USB host allows"
unplug
wait_s 5
plug_usb
wait_s 5
is "$CHG/input_current_limit" 500000
sim port/current_max 0
wait_s 5
is "$CHG/input_current_limit" 100000

sim temp 470
wait_s 15
is "$CHG/charge_limit_reason" hot
logged "not enforced" 0
