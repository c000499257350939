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

# A read that finds a change sends an event, for which the kernel reads uevent once more.
# So the cheapest of three is taken, which is one that found none.
cold_read() {
	bits=999999
	for _ in 1 2 3; do
		wait_s 20
		zero
		get "$supply/uevent"
		get "$SIM/$chip/wire"
		[ "$V" -ge "$bits" ] || { bits=$V && get "$SIM/$chip/transfers" && transfers=$V; }
	done
	figure "$name: cold read of uevent, $unit" "$bits"
	[ "$unit" = bytes ] || figure "$name: cold read of uevent, transfers" "$transfers"
}

# The least is a break, then 16 bits of 190 us to a command, with a gauge at its fastest.
snapshot_time() {
	sim "$chip/timing" 1
	wait_s 20
	zero
	now_ms && from=$V
	get "$supply/capacity"
	now_ms
	figure "$name: a snapshot, ms" $((V - from))
	get "$SIM/$chip/transfers"
	figure "$name: the least that HDQ allows for it, ms" $(((230 + V * 16 * 190 + 500) / 1000))
	sim "$chip/timing" 0
}

# hour WHAT: the cost of both chips together, with nobody reading.
hour() {
	wait_s 900
	sim bq25601/wire 0 bq27501/wire 0 wakeups 0
	wait_s 3600
	get "$SIM/wakeups"
	figure "pair: hour $1, wake-ups" "$V"
	get "$SIM/bq25601/wire" && bits=$V && get "$SIM/bq27501/wire"
	figure "pair: hour $1, bits" $((bits + V))
}

on_the_adapter() {
	sim capacity_mah 6000
	soc 10
	plug
	hour charging
	sim capacity_mah 2000
	soc 99
	wait_s 1800
	hour "plugged in and full"
	if [ "$driver" = ours ]; then
		soc 85
		put "$supply/charge_control_end_threshold" 80
		hour "held at a threshold"
	fi

	soc 50
	wait_s 20
	left=3600000 woken=-1
	while [ $left -gt 2000 ]; do
		suspend_for $((left / 1000))
		left=$((left - V)) woken=$((woken + 1))
		wait_s 4
	done
	figure "pair: hour asleep on the adapter, system wake-ups" $woken
	unplug
}

# with_thermistor: the charger's thermistor covers the cell's whole range.
with_thermistor() {
	unload $gauge $charger
	dt_set /i2c/charger@6b ti,thermistor-celsius 0 60
	dt_set /battery operating-range-celsius 0 60
	load $charger
	load $gauge
	sim capacity_mah 6000
	soc 10
	plug
	hour "charging, with a thermistor"
	unplug
	sim capacity_mah 2000
	dt_del /i2c/charger@6b ti,thermistor-celsius
	dt_set /battery operating-range-celsius 0 45
}

traffic() {
	cold_read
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

if [ "$BOARD" = bq25601+bq27500 ]; then
	dt_set /i2c/charger@6b wakeup-source
	put /sys/bus/platform/drivers/bq-sim-i2c/unbind i2c
	put /sys/bus/platform/drivers/bq-sim-i2c/bind i2c
fi

sim load_ma 50
for driver in ours in-tree; do
	if [ $driver = ours ]; then
		charger=bq25601_charger gauge=bq275xx_battery hdq=bq2650x_battery
	else
		charger=bq256xx_charger gauge=bq27xxx_battery_i2c hdq=bq27xxx_battery_hdq
		for knob in "$SIM"/*/lenient; do put "$knob" 1; done
		# bq256xx puts two supplies on one node; a link to that node crashes the kernel.
		[ "${BOARD#bq25601+}" = "$BOARD" ] || dt_del /i2c/fuel-gauge@55 power-supplies
	fi
	soc 60
	unit=bits

	case $BOARD in
	bq265*)
		name="HDQ on a UART" chip=bq2650x unit=bytes
		[ "$HDQ_MASTER" = hdq_uart ] || name="HDQ on OMAP"
		load $hdq
		load "$HDQ_MASTER"
		wait_s 3
		find_supply 'bq2*'
		# Once ours has a current, it also reads the time to empty.
		for _ in 1 2 3 4; do wait_s 50 && get "$supply/uevent"; done
		[ "$HDQ_MASTER" = hdq_uart ] || traffic
		[ $driver != ours ] || snapshot_time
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
		on_the_adapter
		with_thermistor
		unload $gauge $charger
		;;
	esac
done
