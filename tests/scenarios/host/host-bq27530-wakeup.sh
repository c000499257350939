# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530 that can wake the system keeps a threshold hold in sleep, until the battery sinks.
# boards: bq27530
# dt: &gauge { wakeup-source; };
. "$SCENARIOS/gauge.inc"

start
put "$BAT/charge_control_end_threshold" 50
plug
wait_s 30
held threshold
sleeps 3600
between "$SIM/soc_ppm" 590000 605000

wait_s 15
later 60000 adapter 0
suspend_for 28800
within "ms asleep" "$V" 59000 600000
wait_s 5
is "$SIM/bq27530/enabled" 1
