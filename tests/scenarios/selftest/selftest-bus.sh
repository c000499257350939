# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bus that drops or garbles bytes is named, as are readings that no cell has.
# boards: bq25601+bq27501 bq25601+bq26500 bq25601+bq26501
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
if [ "$BOARD" = bq25601+bq27501 ]; then
	knobs "$GAUGE" fail_skip 50 fail_count 1
	selftest 1 --yes
	names "gauge bus: 1 of 8 reads .*check SDA, SCL"
	sim bq25601/fail_skip 300 bq25601/fail_count 1
	selftest 1 --yes
	names "charger bus: 1 of 100 reads .*check SDA, SCL"

	sim temp -400 bq25601/thermistor 0
	wait_s 15
	selftest 1 --yes
	names "temperature: -40.0 C .*thermistor may be open"
	sim temp 250
	gauge wrong_at 8 wrong_word 4900
	wait_s 15
	selftest 1 --yes
	names "voltage: 4900 mV is outside"
	gauge wrong_at 0
else
	knobs "$GAUGE" noise_percent 15
	timed 1 --yes
	says "^FAIL gauge bus: .*check the HDQ line"
	knobs "$GAUGE" noise_percent 0
fi

note "a gauge that falls silent during the test, and one that is silent while its cell charges"
wait_s 15
later 14000 "${GAUGE##*/}/fail_count" -1
bqctl selftest --yes >out
check "that run does not pass" [ $? != 0 ]
is "$BAT/charge_behaviour" auto
wait_s 30
selftest 1 --yes
names "gauge bus: .*does not answer, though a cell is charging"
