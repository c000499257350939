# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The battery's status follows a plug within 3 s, whatever the load order.
# boards: bq25601+bq27501 bq25601+bq27530 bq25601+bq26501 bq25601+bq26500
# arch: um arm

. "$SCENARIOS/gauge.inc"
[ "$GAUGE" = bq2650x ] || sim "$GAUGE"/current_lag_ms 3500

# follows ADAPTER STATUS: announced with nobody reading, and for good.
follows() {
	mark
	sim adapter "$1"
	wait_s 3
	new_events "$BAT" 1 3
	n=0 wrong=0
	while [ $((n += 1)) -le 30 ]; do
		get "$BAT/status"
		[ "$V" = "$2" ] || wrong=$((wrong + 1))
		wait_ms 500
	done
	same "reads that were not $2" $wrong 0
}

note "the gauge long before its charger"
load "$GAUGE_MODULE"
[ "$GAUGE" != bq2650x ] || load "$HDQ_MASTER"
wait_s 600
load bq25601_charger
wait_s 15
supplies
follows 2 Charging
follows 0 Discharging
follows 1 Charging

note "an adapter that is too weak"
sim load_ma 1200
wait_s 150
is "$CHG/status" Charging
is "$BAT/status" Discharging
sim load_ma 200
unplug
wait_s 15
follows 2 Charging

note "the charger is careful when the gauge goes"
put "$BAT/charge_behaviour" inhibit-charge
wait_s 3
held user
unload "$GAUGE_MODULE"
wait_s 1
is "$SIM/current_ua" 480000
is "$CHG/charge_limit_reason" gauge-silent
load "$GAUGE_MODULE"
wait_s 15
put "$BAT/charge_behaviour" inhibit-charge
wait_s 3
held user

# Where device links take the gauge away first, the charger may have missed it.
unload bq25601_charger
wait_s 15
flowing 480000 960000
load bq25601_charger
wait_s 15
put "$BAT/charge_behaviour" auto
wait_s 3
follows 0 Discharging
follows 2 Charging

if [ "$GAUGE" = bq27530 ]; then
	note "a gauge that only advises"
	sim bq27530/charge_percent 30 bq27530/charge_mv 4100
	wait_s 15
	is "$SIM/bq25601/ichg_ua" 600000
	is "$SIM/bq25601/vreg_uv" 4080000
	is "$CHG/charge_limit_reason" gauge
	sim bq27530/charge_percent 0
	wait_s 15
	held gauge
	sim bq27530/charge_percent 100 bq27530/charge_mv 4400
	wait_s 15
	is "$SIM/bq25601/ichg_ua" 960000
	is "$SIM/bq25601/vreg_uv" 4176000
fi
