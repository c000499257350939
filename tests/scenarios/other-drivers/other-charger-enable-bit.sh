# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq24735 says Charging whenever it is enabled, and has no power without its adapter.
# boards: bq24735+bq27501

. "$SCENARIOS/others.inc"
soc 90
plug
load_other
start
put "$BAT/charge_control_end_threshold" 80
wait_s 60
is "$CHIP/enabled" 0

note "the hold cannot be ended while unplugged, and that is not tried over and over"
unplug
wait_s 3600
within "failed writes in an hour" "$(dmesg | grep -c 'Failed to write')" 1 3
soc 90
plug
wait_s 30
is "$CHIP/enabled" 0

note "the battery is Full once the current has died away"
put "$BAT/charge_control_end_threshold" 100
wait_s 30
is "$BAT/status" Charging
becomes "$BAT/status" Full 21600
is "$BAT/capacity" 100
is "$OTHER/status" Charging
