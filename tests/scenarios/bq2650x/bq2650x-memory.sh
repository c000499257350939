# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An allocation of probe fails: the gauge comes whole or not at all.
# boards: bq26500
# long
# timeout: 400
. "$SCENARIOS/bq2650x.inc"

MASTER=$W1/w1_bus_master1
FAILSLAB=/sys/kernel/debug/failslab

start
put $FAILSLAB/ignore-gfp-wait N
put $FAILSLAB/verbose 0
put "$MASTER"/w1_master_search 0
n=0 left=0 failed=0 wrong=
while [ "$left" = 0 ]; do
	n=$((n + 1))
	[ ! -e "$W1"/"$SLAVE" ] || put "$MASTER"/w1_master_remove "$SLAVE"
	exec 3>"$MASTER"/w1_master_add 4<>/proc/self/fail-nth
	echo $n >&4
	echo "$SLAVE" >&3
	read -r left </proc/self/fail-nth
	echo 0 >&4
	exec 3>&- 4>&-
	if [ -e "$PS"/"$CHIP"-0 ]; then
		[ -e /sys/bus/nvmem/devices/"$CHIP"-0 ] || wrong="$wrong $n"
	else
		failed=$((failed + 1))
		[ ! -e /sys/bus/nvmem/devices/"$CHIP"-0 ] || wrong="$wrong $n"
	fi
done 2>/dev/null
within "probes that failed, of $n" $failed 5 $n
same "half-registered gauges" "$wrong" ""
rebind
is "$BAT/capacity" 59
