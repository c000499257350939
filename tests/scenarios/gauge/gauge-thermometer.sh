# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An impossible temperature is a broken thermometer: the log and bqctl name it, and less is charged.
# boards: bq27530 bq25601+bq27501 bq25601+sbs

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
soc 50
case $BOARD in
*sbs)
	# No thermistor follows the cell here, so only the pack's reading is wrong.
	sim bq25601/thermistor 0 temp 2800
	load bq25601_charger
	load_other
	;;
*) sim "$GAUGE/wrong_at" 6 "$GAUGE/wrong_word" 5531 ;;
esac
start
plug
wait_s 600
logged "the gauge gives .*impossible temperature" 1
is "$CHG/charge_limit_reason" gauge-silent
flowing 480000 550000
bqctl status >"$TMPDIR/status"
check "bqctl names the thermometer" grep -q "limited: the gauge's thermometer is broken" "$TMPDIR/status"
check "and not the driver" not grep -q "load the gauge's driver" "$TMPDIR/status"
