# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A system that sleeps from full is woken about five times, and stopped in time.
# boards: bq25601+bq27501 bq25601+bq26501 bq25601+sbs
# timeout: 300

. "$SCENARIOS/watch.inc"
sim load_ma 20 tick_ms 10000
soc 100
drivers
guard
sleep_down
within "wake-ups" "$WAKES" 2 5
stopped 1 2 7
end_service

note "a system that is awake for only 3 s needs one more"
soc 100
sim load_ma 100
wait_s 600
guard
AWAKE_S=3 sleep_down
within "wake-ups" "$WAKES" 2 6
stopped 1 2 7
end_service

note "on a sufficient adapter"
plug
wait_s 30
guard
suspend_for 172800
within "ms asleep" "$V" 172799000 172802000
stopped 0
end_service

note "on one that is too weak, although an HDQ pack says Charging after each wake-up"
unplug
sim adapter_ma 100 load_ma 300
wait_s 30
plug_usb
wait_s 300
guard
sleep_down
stopped 1 1 7
end_service
