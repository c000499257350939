# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A sound board never fails for its state, and never passes without having charged.
# boards: bq25601+bq27501 bq25601+bq26501
# timeout: 400
. "$SCENARIOS/selftest.inc"

# at PERCENT: a new charge from there.
at() {
	unplug
	soc "$1"
	wait_s 5
	plug
	wait_s 10
}

# no_failure: the run may be complete or not.
no_failure() {
	bqctl selftest --yes >out
	case $? in 0 | 3) pass "nothing failed" ;; *) fail "nothing failed" "$(cat out)" ;; esac
	is "$CHG/constant_charge_current" 960000
	is "$CHG/charge_limit_reason" none
}

begin
note "no adapter"
unplug
wait_s 5
selftest 3 --yes
says "^SKIP hold: there is no input power.*\[needed\]"
says "^Result: INCOMPLETE"
timed 0
says "^PASS plug"
check "it needs no unplug" not grep -q "Please unplug" out

note "a USB host, with some load and with too much"
plug_usb
wait_s 8
selftest 0 --yes
says "^PASS two currents: (240|300) mA gives"
sim load_ma 900
selftest 3 --yes
says "^SKIP hold: .*too weak"
sim load_ma 200

note "pre-charge, constant voltage and full"
at 0
sim soc_ppm -8000
wait_s 5
is "$CHG/charge_type" Trickle
selftest 3 --yes
says "^SKIP input cut"
for percent in 60 75 85 93 97 99; do
	at $percent
	no_failure
done
at 100
becomes "$CHG/status" Full 1800
selftest 3 --yes
says "^SKIP hold: the cell is full"
