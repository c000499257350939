# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The adapter of bq_board may be named, come late, go and come back; two that fit are refused.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };
# dt: / { i2c-b { compatible = "bq-power,sim-i2c"; board = <&sim>; }; };

. "$SCENARIOS/board.inc"
sim bq25601/thermistor 0

check "two adapters fit" not pair bus=bq-s
logged "bq_board: bus: 'bq-s' fits 2 adapters" 1
clients ''
put "$CONTROLLER/unbind" i2c-b
put "$CONTROLLER/unbind" i2c

log_mark
check "load without the adapter" pair bus=bq-s celsius=0,45
bq_check 1
says "is the adapter 'bq-s' there"
plug
for round in 1 2 3; do
	note "round $round"
	sim temp 470
	put "$CONTROLLER/bind" i2c
	wait_s 2
	supplies
	is "$CHG/charge_limit_reason" hot
	sim temp 250
	becomes "$BAT/status" Charging 30
	put "$CONTROLLER/unbind" i2c
	clients ''
	# This one is gone again before the work has had much of a chance.
	put "$CONTROLLER/bind" i2c
	put "$CONTROLLER/unbind" i2c
	wait_s 1
	clients ''
done
logged 'bq_board: bus: no adapter' 1

note "a second adapter takes nothing from the first"
put "$CONTROLLER/bind" i2c
wait_s 2
put "$CONTROLLER/bind" i2c-b
wait_s 2
logged 'fits 2 adapters' 1
clients '0-0055 0-006b'
unload bq_board
clients ''

check "load by the adapter's device name" pair bus=i2c-0
clients '0-0055 0-006b'
logged 'bq_board: celsius: no temperature range' 1
put "$CONTROLLER/unbind" i2c
unload bq_board
