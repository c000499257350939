# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A signal or a closed pipe puts back whichever setting is changed at that moment.
# boards: bq25601+bq27501
. "$SCENARIOS/selftest.inc"

# run_until KNOB VALUE: start a run, and wait until the charger is set so.
run_until() {
	# A shell's background job would ignore SIGINT, but bqctl catches it all the same.
	bqctl selftest --yes >out 2>&1 &
	run=$!
	becomes "$SIM/bq25601/$1" "$2" 100 500
}

begin
state
before=$V
for case in INT:enabled:0 TERM:ichg_ua:480000 HUP:hiz:1 PIPE:enabled:0; do
	setting=${case#*:}
	run_until "${setting%:*}" "${setting#*:}"
	kill -s "${case%%:*}" $run
	now_ms && signalled=$V
	wait $run
	same "status after SIG${case%%:*}" $? 5
	now_ms
	within "ms to end" $((V - signalled)) 0 3000
	wait_s 3
	unchanged "$before"
	reports "^Result: INTERRUPTED"
	reports "^SKIP sign: interrupted"
done

note "a reader that goes away"
bqctl selftest --yes 2>/dev/null | grep -q "^PASS charging"
wait_s 3
unchanged "$before"
reports "^Result: INTERRUPTED"

note "a second run is refused, and a behaviour that somebody sets meanwhile stays"
run_until enabled 0
bqctl selftest --yes --log second.txt 2>/dev/null
same "a second run" $? 3
put "$BAT/charge_behaviour" force-discharge
wait $run
same "the first run" $? 3
is "$BAT/charge_behaviour" force-discharge
put "$BAT/charge_behaviour" auto
wait_s 5

note "a setting that cannot be put back is told of"
run_until ichg_ua 480000
sim bq25601/fail_count -1
wait $run
same "status with a dead bus" $? 6
says "^FAIL settings: cannot write 960000 back to .*/constant_charge_current"
says "^FAIL kernel log: .*no valid data from the charger"
