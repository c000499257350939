# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Two power controllers both bind, and ship mode outlasts a glitch of the bus at power-off.
# boards: all
# dt: &charger { system-power-controller; };
# dt: &charger2 { system-power-controller; };

. "$SCENARIOS/all.inc"
start_all
check "the first charger" test -e "$PS/bq25601-charger-0"
check "the second charger" test -e "$PS/bq25601-charger-1"
sim bq25601/fail_count 8
at_power_off bq25601/ship 1
