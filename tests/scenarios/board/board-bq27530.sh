# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530 made by bq_board keeps its own charger to the cell's limits and range.
# boards: bq27530
# dt: /delete-node/ &gauge;

. "$SCENARIOS/board.inc"

check "load" pair chips=bq27530 celsius=0,40
wait_s 3
supplies
plug
becomes "$BAT/status" Charging 30
between "$CHG/constant_charge_current" 550000 1000000
sim temp 420
becomes "$CHG/charge_limit_reason" hot 30
unload bq_board
clients ''
