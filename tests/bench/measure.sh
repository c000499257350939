# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest: our driver, then the kernel's own, on the same model.
# Prints "FIGURE <driver>|<work>|<number>".
# timeout: 300

figure() {
	echo "FIGURE $driver|$1|$2"
}

zero() {
	sim "$chip/wire" 0 "$chip/transfers" 0 "$chip/breaches" 0 "$chip/wakeups" 0
}

count() {
	get "$SIM/$chip/$1"
	figure "$name: $2" "$V"
}

# Three times a second for 30 s, however long a read takes.
reader() {
	now_ms && next=$V && end=$((V + 30000))
	while now_ms && [ "$V" -lt "$end" ]; do
		[ "$V" -ge "$next" ] || wait_ms $((next - V))
		get "$supply/uevent"
		next=$((next + 334))
	done
}

traffic() {
	wait_s 20
	zero
	get "$supply/uevent"
	count wire "cold read of uevent, $unit"
	[ "$unit" = bytes ] || count transfers "cold read of uevent, transfers"
	wait_s 20
	zero
	reader
	count wire "3 reads a second for 30 s, $unit"
	count breaches "3 reads a second for 30 s, breaches"
	wait_s 20
	zero
	for _ in $(seq 30); do reader & done
	wait
	count wire "30 such readers, $unit"
	wait_s 900
	zero
	wait_s 3600
	count wakeups "idle hour on battery, wake-ups"
}

# timed MODULE...: load, and note the virtual time that probe took.
timed() {
	now_ms && from=$V
	for module; do load "$module"; done
	now_ms
	figure "$name: probe, ms" $((V - from))
	wait_s 3
}

# latency WORK SUPPLY STATUS: from a plug to the event that brings this status.
latency() {
	unplug
	wait_s 600
	events "${2##*/}" && before=$V
	now_ms && from=$V
	plug
	while wait_ms 50 && now_ms && [ $((V - from)) -lt 600000 ]; do
		events "${2##*/}"
		[ "$V" != "$before" ] || continue
		before=$V
		get "$2/$3"
		[ "$V" != "$4" ] || break
	done
	figure "$1, ms" $((EVENT_MS - from))
	unplug
}

find_supply() {
	for supply in "$PS"/$1; do :; done
	check "$driver: a supply $1" test -d "$supply"
}

sim load_ma 50
for driver in ours in-tree; do
	if [ $driver = ours ]; then
		charger=bq25601_charger gauge=bq275xx_battery hdq=bq2650x_battery
	else
		charger=bq256xx_charger gauge=bq27xxx_battery_i2c hdq=bq27xxx_battery_hdq
		for knob in "$SIM"/*/lenient; do put "$knob" 1; done
		# bq256xx puts two supplies on one node; a link to that node crashes the kernel.
		[ "$BOARD" = bq26500 ] || dt_del /i2c/fuel-gauge@55 power-supplies
	fi
	soc 60
	unit=bits

	case $BOARD in
	bq26500)
		name=HDQ chip=bq2650x unit=bytes
		load $hdq
		load "$HDQ_MASTER"
		wait_s 3
		find_supply 'bq2*'
		traffic
		unload "$HDQ_MASTER" $hdq
		;;
	bq27530)
		name="bq27530 with SOC_INT" chip=bq27530
		load $gauge
		wait_s 900
		sim load_ma 0
		wait_s 100
		zero
		wait_s 3600
		count wakeups "idle hour on battery, wake-ups"
		check "$driver: a battery" test -d "$PS"/bq27530-0
		sim load_ma 50
		unload $gauge
		;;
	*)
		name=bq25601 chip=bq25601
		timed $charger
		find_supply '*-charger*'
		traffic
		latency "plug to the charger's event" "$supply" online 1
		name=bq27501 chip=bq27501
		timed $gauge
		find_supply 'bq275*'
		traffic
		latency "plug to the battery's status" "$supply" status Charging
		unload $gauge $charger
		;;
	esac
done
