# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# Shared by the scenarios of bqctl watch.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/others.inc"

# serve OPTION...: starts the service, whose messages go to the file "log".
serve() {
	bqctl watch --history history "$@" >>log 2>&1 &
	WATCH=$!
	wait_s 2
}

# guard [PERCENT]: the same, with a command that adds the cell's true charge to the file "stops".
guard() {
	: >stops
	serve --low "${1:-5}" --run "cat $SIM/soc_ppm >>stops"
}

# fake_poweroff KNOB: bin/poweroff only adds the value of the board's KNOB to the file "stops".
fake_poweroff() {
	mkdir bin
	printf '#!/bin/sh\ncat %s >>%s\n' "$SIM/$1" "$PWD/stops" >bin/poweroff
	chmod +x bin/poweroff
	: >stops
}

end_service() {
	kill "$WATCH"
	wait "$WATCH"
	same "the service's status" $? 0
}

# stopped COUNT [LEAST MOST]: so often so far, and the first time between these percentages.
# They are the true charge, and a gauge may show 5 % at a true 6.3 %.
stopped() {
	same "stops" "$(wc -l <stops)" "$1"
	[ $# = 1 ] || between stops $(($2 * 10000)) $(($3 * 10000))
}

# drivers: those of the board, whoever's they are.
drivers() {
	case $BOARD in bq25601+[ms]*) load bq25601_charger && load_other ;; esac
	start
}

# sleep_down: the system goes back to sleep after each wake-up, until it is stopped. Sets $WAKES.
sleep_down() {
	WAKES=0
	while [ ! -s stops ] && [ $WAKES -lt 20 ]; do
		suspend_for $((30 * 86400))
		WAKES=$((WAKES + 1))
		get "$SIM/soc_ppm" && note "woken at $((V / 10000)) %"
		wait_s "${AWAKE_S:-20}"
	done
}
