# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A hot afternoon and a cold night on a charger without a thermistor; a silent gauge.
# boards: bq25601+bq27501 bq25601+bq27530 bq25601+bq26501 bq25601+bq26500 bq27530
# dt: &battery { operating-range-celsius = <10 40>; };

. "$SCENARIOS/gauge.inc"
[ "$BOARD" = bq27530 ] || sim bq25601/thermistor 0
start
soc 30
plug
wait_s 20
flowing

# at TEMP: 15 s later.
at() {
	sim temp "$1"
	wait_s 15
}
at 395 && flowing
at 405 && held hot
is "$BAT/status" "Not charging"
at 375 && held hot
at 365 && flowing
is "$BAT/status" Charging
at 105 && flowing
at 95 && held cold
at 125 && held cold
at 135 && flowing

note "plugged in when already hot"
unplug
at 420
plug
wait_s 4
held hot
if [ "$BOARD" = bq27530 ]; then
	# SOC_INT does not tell of a plug that starts no current; that is polled each minute.
	at 250 && wait_s 60 && flowing
else
	note "the gauge falls silent"
	sim "$GAUGE"/fail_count -1
	wait_s 295
	held hot
	wait_s 40
	is "$SIM/current_ua" 120000
	is "$SIM/bq25601/vreg_uv" 3856000
	is "$CHG/charge_limit_reason" hot
	sim "$GAUGE"/fail_count 0
	wait_s 15
	held hot
	at 250 && flowing 900000

	note "a pack swap while charging"
	sim present 0
	wait_s 30
	is "$SIM/bq25601/ichg_ua" 480000
	sim soc_ppm 100000 temp 50 present 1
	wait_s 20
	held cold
	between "$BAT/capacity" 9 11
	at 250 && flowing 900000

	note "the decision is traced with its inputs"
	TRACE=/sys/kernel/tracing
	mount -t tracefs tracefs $TRACE
	put $TRACE/events/bq_power/bq_charge_decision/enable 1
	at 420
	check trace grep -Eq 'reason=hot charge=0 .* temp=4(19|20|21) range=100..400' $TRACE/trace
fi
