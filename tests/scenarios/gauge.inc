# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios that run on any gauge.
# shellcheck disable=SC2034

case $BOARD in
*bq265*) GAUGE=bq2650x GAUGE_MODULE=bq2650x_battery PERIOD=2 ;;
*bq27530*) GAUGE=bq27530 GAUGE_MODULE=bq275xx_battery PERIOD=1 ;;
*) GAUGE=bq27501 GAUGE_MODULE=bq275xx_battery PERIOD=1 ;;
esac

# Long enough for the chip to measure, and for the driver's snapshot to expire.
catch_up() {
	wait_s $((2 * PERIOD + 1))
}

# set_soc PERCENT: and let the driver see it.
set_soc() {
	soc "$1"
	catch_up
	get "$BAT/capacity"
	wait_ms 500
}

# mark, then "new_events SUPPLY MIN MAX": events since the mark.
mark() {
	events "${BAT##*/}" && MARK_BAT=$V
	[ -z "$CHG" ] || { events "${CHG##*/}" && MARK_CHG=$V; }
}

new_events() {
	events "${1##*/}"
	if [ "$1" = "$BAT" ]; then V=$((V - MARK_BAT)); else V=$((V - MARK_CHG)); fi
	within "events of ${1##*/}" "$V" "$2" "$3"
}

flowing() {
	between "$SIM/current_ua" "${1:-100000}" "${2:-1000000}"
}

# held REASON
held() {
	between "$SIM/current_ua" -90000 0
	is "$CHG/charge_limit_reason" "$1"
}

# Simulated days go faster when the board looks up less often.
coarse() {
	sim tick_ms 10000
}

# sleeps SECONDS: nothing wakes the system sooner.
sleeps() {
	suspend_for "$1"
	within "ms asleep" "$V" $(($1 * 1000 - 1000)) $(($1 * 1000 + 2000))
}

# doze SECONDS: go back to sleep after every wake-up, as a phone would; counts $WAKES.
doze() {
	now_ms && until=$((V + $1 * 1000))
	WAKES=0
	while now_ms && [ "$V" -lt "$until" ]; do
		suspend_for $(((until - V) / 1000 + 3))
		WAKES=$((WAKES + 1))
		wait_s 3
	done
}

# abandon: play through what follows if the host stops dead now; see the model's abandon.c.
abandon() {
	sim bq25601/abandon 1
}

# left PEAK_UA MIN_PERCENT MAX_PERCENT: the outcome of that.
left() {
	is "$SIM/bq25601/left_peak_ua" "$1"
	between "$SIM/bq25601/left_soc_ppm" $(($2 * 10000 - 100)) $(($3 * 10000))
	is "$SIM/bq25601/left_exposed_ms" 0
}
