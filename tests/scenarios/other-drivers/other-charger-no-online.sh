# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charger without "online" is limited, and is not polled quickly while the cell drains.
# boards: adp5061+bq27501

. "$SCENARIOS/others.inc"
soc 80
load_other
start
wait_s 600
get "$SIM/wakeups" && before=$V
wait_s 3600
get "$SIM/wakeups"
within "bursts of bus traffic in an hour on battery" $((V - before)) 1 20
is "$BAT/status" Discharging

note "the limit is in the chip before the plug, which the gauge notices"
is "$CHIP/ichg_ua" 1000000
soc 30
plug
becomes "$BAT/status" Charging 450
is "$SIM/current_ua" 1000000
