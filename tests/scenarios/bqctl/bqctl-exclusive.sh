# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Commands that change a gauge or its charger exclude each other, and name each other.
# boards: bq25601+bq27501

. "$SCENARIOS/selftest.inc"
begin
bq 0 export golden.fs
echo "5a174c3b 0e6d91c2" >new.keys

bqctl selftest --yes >first 2>&1 &
wait_s 2
mark flash_writes
for words in setup "calibrate offsets" learn "flash golden.fs" finish "serial SN1" \
	"change-keys new.keys" "set taper-voltage=90" "update golden.fs" selftest; do
	# shellcheck disable=SC2086
	bq 3 --yes $words
	says "another bqctl selftest is running on bq27501-0, as process $!"
done
grown flash_writes 0
bq 0 status
kill -TERM $!
wait $!

bqctl calibrate offsets --yes >first 2>&1 &
wait_s 2
bq 3 selftest --yes
says "another bqctl calibrate is running"
check "a hold claims the charger too" test -e "/run/bqctl/${CHG##*/}"
bq 0 status
is "$BAT/charge_behaviour" inhibit-charge
wait $!
is "$BAT/charge_behaviour" auto
same "notes that are left" "$(ls /run/bqctl)" ""

note "a note of a supply that has been registered anew since is void"
bqctl calibrate offsets --yes >first 2>&1 &
wait_s 2
kill -KILL $!
wait $! 2>/dev/null
check "probe" rebind
wait_s 5
put "$BAT/charge_behaviour" inhibit-charge
bq 0 status
is "$BAT/charge_behaviour" inhibit-charge
