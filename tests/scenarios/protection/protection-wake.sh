# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With wake_interval, the driver keeps the temperature and the threshold in sleep.
# boards: bq25601+bq27501 bq27530

. "$SCENARIOS/protection.inc"
start_board
put "$CHG/wake_interval" 30
if [ "$BOARD" = bq27530 ]; then threshold=nobody; else threshold=chip; fi
shown "driver driver driver driver" "chip chip driver driver" "chip chip nobody $threshold"
while_asleep chip chip driver driver
