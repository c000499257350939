# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# watch stops the system once at its low level, also on a weak adapter, and never on a charge.
# boards: bq25601+bq27501 bq25601+bq26501 bq27530 bq25601+max17042 bq25601+sbs

. "$SCENARIOS/watch.inc"
sim load_ma 400 tick_ms 2000
soc 12
drivers
guard
wait_s 1800
stopped 1 3 7
check "it says why" grep -q "^The battery is at [45] %, and is losing charge" log
end_service

note "a flat cell on a sufficient adapter"
sim load_ma 100
soc 0
plug
wait_s 30
guard
wait_s 1200
stopped 0

note "an adapter that is too weak"
sim adapter_ma 300 load_ma 900
unplug && wait_s 5 && soc 11 && plug_usb
wait_s 1500
stopped 1 1 7
end_service
bq 0 report --history history
says "Stops on a low battery: 2"
