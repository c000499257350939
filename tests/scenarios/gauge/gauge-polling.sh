# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge is read no more than needed, and announces changes but not reads or noise.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501

. "$SCENARIOS/gauge.inc"
start
coarse

# polls SECONDS MIN MAX
polls() {
	wait_s 10
	sim "$GAUGE"/wakeups 0
	wait_s "$1"
	between "$SIM/$GAUGE/wakeups" "$2" "$3"
}

sim load_ma 0
wait_s 900
mark
case $BOARD in bq27530) polls 3600 0 0 ;; *) polls 3600 4 9 ;; esac
new_events "$BAT" 0 0

note "readers share one snapshot, and cause no events"
[ "$GAUGE" = bq2650x ] || sim "$GAUGE"/noise_ma 4
read_for_10_s() {
	n=0
	while [ $((n += 1)) -le 30 ]; do
		get "$BAT/uevent"
		wait_ms 333
	done
}
sim "$GAUGE"/wire 0
read_for_10_s
get "$SIM/$GAUGE/wire" && one=$V
wait_s 3
sim "$GAUGE"/wire 0
for _ in 1 2 3 4 5 6 7 8; do read_for_10_s & done
wait
between "$SIM/$GAUGE/wire" 1 $((one + one / 4))
new_events "$BAT" 0 0

note "nearly empty"
sim load_ma 20
set_soc 12
wait_s 300
case $BOARD in bq27530) polls 200 0 1 ;; *) polls 200 18 22 ;; esac
mark
soc 10
wait_s 25
new_events "$BAT" 1 2

note "on external power, full"
soc 99
plug
becomes "$BAT/status" Full 1800
is "$BAT/capacity" 100
is "$BAT/capacity_level" Full
wait_s 300
mark
sim wakeups 0
polls 3600 6 9
between "$SIM/wakeups" 6 10
new_events "$BAT" 0 0
new_events "$CHG" 0 0

note "not while suspended, but at once after it"
sim "$GAUGE"/wakeups 0
later 5000 adapter 0
later 6000 soc_ppm 500000
mark
check suspend suspend_for 3000
wait_s 4
between "$SIM/$GAUGE/wakeups" 1 4
new_events "$BAT" 1 3
between "$BAT/capacity" 48 50
is "$BAT/status" Discharging
