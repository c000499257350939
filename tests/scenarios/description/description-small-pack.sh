# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An HDQ pack that is smaller than the battery node's cell gets a current in proportion.
# boards: bq25601+bq26501 bq25601+bq26500

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq2650x.inc"

# swap MAH ILMD
swap() {
	sim present 0
	wait_s 30
	sim capacity_mah "$1"
	pack ilmd "$2" learnt 0 learnt 1
	soc 30
	sim present 1
	wait_s 15
}

start
plug
wait_s 30
flowing 960000 960000

swap 500 13
flowing 240000 240000
is "$CHG/charge_limit_reason" gauge
wait_s 120
logged "the pack has 499 mAh, and the battery node 2000; charging it with 249 mA at most" 1
busybox sh "$TOP/tools/bq-check" >"$TMPDIR/report"
check "bq-check asks for the right pack" grep -q "check that it is the right pack" "$TMPDIR/report"
check "and not for a new EEPROM" not grep -q "bqctl setup" "$TMPDIR/report"

swap 2000 52
flowing 960000 960000
