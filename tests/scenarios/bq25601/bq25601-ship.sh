# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Armed ship mode is entered at power-off and at no other time.
# boards: bq25601
# dt: &charger { ti,watchdog-timeout-ms = <40000>; };

. "$SCENARIOS/bq25601.inc"
start
put "$CHG/ship_mode" armed
is "$CHG/ship_mode" armed
suspend_for 60
chip por 1
wait_s 60
is "$CHIP/ship" 0
# With the delay bit, and with the watchdog off.
at_power_off bq25601/reg07 0x6c
at_power_off bq25601/reg05 0x8f
at_power_off bq25601/vreg_uv 4176000
