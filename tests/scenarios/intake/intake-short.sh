# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A cell with an inner short is stopped after a day, also where no timer of the charger does it.
# boards: bq25601+bq27501 bq27530 bq25890+bq27501
# timeout: 400
# long

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
HOUR=3600

sim short_ma 200 load_ma 5
soc 50
coarse
case $BOARD in
bq25601*) sim bq25601/thermistor 0 ;;
bq25890*) load_other ;;
esac
start
plug

# Each hold for temperature starts the timer of a bq25601 anew.
for _ in 1 2 3 4; do
	wait_s $((6 * HOUR - 600))
	flowing
	sim temp 500
	wait_s 500
	sim temp 250
done
wait_s 900
is "$SIM/current_ua" 0
logged "the cell of 2000 mAh has taken more than it can hold" 1
case $BOARD in
bq25890*) ;;
*)
	is "$CHG/charge_limit_reason" never-full
	bqctl status >"$TMPDIR/status"
	check "bqctl says why" grep -q "inner short" "$TMPDIR/status"
	;;
esac
wait_s $((2 * HOUR))
is "$SIM/current_ua" 0

note "a replug begins a new charge"
unplug
wait_s 70
plug
wait_s 70
flowing
