# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge without a charger says Not charging once a charge has ended, and until a current flows.
# boards: bq27501

. "$SCENARIOS/bq275xx.inc"
# The board's charger stops at 40 mA, so with this Taper Current the gauge never sets [FC].
sim load_ma 300 bq27501/df_at $((36 * 256 + 2))
wait_s 1
sim bq27501/df_word 40
soc 95
start
is "$BAT/status" Discharging
plug
becomes "$BAT/status" Charging 60
wait_s 7200
is "$BAT/current_now" 0
is "$BAT/status" "Not charging"

note "so it is after a restart on the adapter"
unload bq275xx_battery
start
is "$BAT/status" "Not charging"

note "a load that is too small to measure is no adapter"
unplug
becomes "$BAT/status" Discharging 20
sim load_ma 0
wait_s 60
is "$BAT/status" Discharging
