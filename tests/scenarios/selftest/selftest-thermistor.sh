# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# selftest proves a declared thermistor on a cool cell, and finds a fixed resistor on a cold one.
# boards: bq25601+bq27501
# dt: &charger { ti,thermistor-celsius = <0 60>; ti,charge-zones = <10 20 600000 4200000>; };

. "$SCENARIOS/selftest.inc"
sim temp 180
begin
selftest 0
says "^SKIP thermistor.*a fixed resistor would fit 18.0 C too"

sim temp 50
wait_s 15
timed 3
says "^PASS thermistor.*the charger says Cool at the gauge's 5.0 C"

sim bq25601/thermistor 0 temp -50
timed 1
names "thermistor.*the gauge has contradicted it"
