# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In a year, watch stays below 2 MB and does not grow, and it adds little to the bus's traffic.
# boards: bq25601+bq27501
# long
# timeout: 900

. "$SCENARIOS/watch.inc"

# memory FIELD: in $V, in kB.
memory() {
	V=$(sed -n "s/^$1:[^0-9]*\([0-9]*\).*/\1/p" "/proc/$WATCH/status")
}

# traffic: in $V, the bursts of traffic in four hours.
traffic() {
	sim wakeups 0
	wait_s 14400
	get "$SIM/wakeups"
}

sim load_ma 20 tick_ms 10000
soc 90
start
traffic && alone=$V
guard
traffic
within "bursts of traffic that the service adds" $((V - alone)) -99 24

# Each month has a discharge, a heat and a charge while awake, and is otherwise spent asleep.
sim tick_ms 60000
for month in 1 2 3 4 5 6 7 8 9 10 11 12; do
	gauge health_percent $((100 - 2 * month))
	unplug && soc 60 && sim load_ma 800 && wait_s 1800
	plug && sim load_ma 5 temp 500 && wait_s 120
	sim temp 250 && wait_s 1800
	suspend_for $((${MONTH_DAYS:-31} * 86400))
	wait_s 20
	[ $month != 2 ] || { memory VmData && data=$V && memory RssAnon && own=$V; }
done
memory VmHWM && within "kB of memory" "$V" 1 2047
memory VmData && same "kB of data" "$V" "$data"
memory RssAnon && within "kB of its own in use" "$V" "$own" $((own + 8))
within "open files" "$(find "/proc/$WATCH/fd/" -type l | wc -l)" 3 10
stopped 0
end_service

within "bytes of history" "$(wc -c <history)" 500 4096
bq 0 report --history history
sed 's/^/[report] /' out
says "watched for 37[0-9]\.[0-9] days"
says "^! It is worn: 76 % is left after 12 cycles"
within "months" "$(grep -c '^month' history)" 12 14
