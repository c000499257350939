# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Holds, limits and an expired timer outlast the test, and a board without battery keeps its input.
# boards: bq25601+bq27501
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
for supply in "$BAT" "$CHG"; do
	for behaviour in inhibit-charge force-discharge; do
		put "$supply/charge_behaviour" $behaviour
		wait_s 3
		selftest 3
		says "^SKIP hold: charge_behaviour of ${supply##*/} is $behaviour"
	done
	put "$supply/charge_behaviour" auto
done

put "$BAT/charge_control_end_threshold" 30
wait_s 3
selftest 3
says "^SKIP hold: .*'threshold'"
put "$BAT/charge_control_end_threshold" 100
sim temp 470
wait_s 15
selftest 3 --yes
says "^SKIP hold: .*(Hot|'hot')"
sim temp 50
wait_s 15
selftest 3 --yes
says "^SKIP two currents: the charger's thermistor"
sim temp 250

note "a user's current is the highest that is tried, and a user's input limit stays"
put "$CHG/constant_charge_current" 600000
put "$CHG/input_current_limit" 1500000
sim limit_ua 600000
wait_s 15
selftest 0 --yes
says "^PASS two currents: 600 mA gives 600, and 300 mA gives 300"
selftest 3
says "^SKIP plug: an unplug would drop a user's input limit"
sim limit_ua 1000000
put "$CHG/constant_charge_current" 960000
unplug
wait_s 3
plug
wait_s 5

note "an expired safety timer"
sim bq25601/timer_ms 71999000
becomes "$CHG/health" "Safety timer expire" 10
selftest 3
is "$CHG/health" "Safety timer expire"

note "no battery"
unplug
wait_s 3
plug
sim present 0
wait_s 15
selftest 3
check "it asks nothing" not grep -q Please out
is "$SIM/bq25601/input_cuts" 0
