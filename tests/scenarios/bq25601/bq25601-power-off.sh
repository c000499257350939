# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# As the system-power-controller, the charger disconnects the battery at power-off, without delay.
# boards: bq25601
# dt: &charger { system-power-controller; };

. "$SCENARIOS/bq25601.inc"
start
logged "unknown property" 0
unbind
is "$CHIP/ship" 0
rebind
suspend_for 60
is "$CHIP/ship" 0
at_power_off bq25601/reg07 0x64
