# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# A slow operator and a slow, noisy gauge neither fail a sound board nor stretch the five minutes.
# boards: bq25601+bq27501 bq25601+bq26500
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
DELAY_MS=38000
[ "$BOARD" != bq25601+bq27501 ] || gauge current_lag_ms 20000 noise_ma 8
wait_s 25
selftest 0
says "^PASS two currents"
says "^PASS plug"

note "a load on the cell's side of the charger, and a cell of high resistance"
DELAY_MS=2000
sim leak_ma 150 resistance_mohm 250
wait_s 25
selftest 0 --yes
says "^PASS two currents"

[ "$BOARD" = bq25601+bq26500 ] && {
	note "the time runs out when the system is stopped for a while"
	bqctl selftest --yes >out &
	run=$!
	wait_s 5
	kill -s STOP $run
	wait_s 245
	kill -s CONT $run
	wait $run
	same "status" $? 3
	says "^SKIP hold: the five minutes are used up"
	says "^Result: INCOMPLETE.* 2[0-9]{2} s\)"
	is "$BAT/charge_behaviour" auto
}
