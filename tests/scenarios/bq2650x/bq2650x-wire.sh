# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What readers and idleness cost on the wire, and what a dead bus costs a reader.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

uevent() {
	while read -r _; do :; done <"$BAT/uevent"
}

busy_reader() {
	for _ in $(seq 90); do
		uevent
		wait_ms 333
	done
}

# slowest WHAT FILE: no read of it takes two seconds, over several snapshots.
slowest() {
	worst=0
	for _ in 1 2 3 4; do
		fresh
		now_ms
		began=$V
		get "$2"
		now_ms
		[ $((V - began)) -le $worst ] || worst=$((V - began))
	done
	within "$1, in ms" $worst 0 1999
}

start
wait_s 200

# At its worst: temperature, voltage, charge and time to empty have all changed.
sim temp 300
wait_s 150
wire_of uevent
within "bytes for a cold uevent" "$V" 2 40
wire_of uevent
same "bytes for a warm one" "$V" 0
fresh
wire_of busy_reader
within "bytes for three reads a second over 30 s" "$V" 2 691

pack wakeups 0
wait_s 3600
between "$G/wakeups" 1 9

pack dead 1
slowest "a compensated capacity on a dead bus" "$BAT/charge_compensated"
slowest "uevent on a dead bus" "$BAT/uevent"
no_data "$BAT/voltage_now"
pack dead 0
becomes "$BAT/present" 1 12

# The bus dies at each point of a snapshot.
worst=0
for ms in $(seq 0 6 78); do
	fresh
	later "$ms" bq2650x/dead 1
	now_ms
	began=$V
	uevent
	now_ms
	[ $((V - began)) -le $worst ] || worst=$((V - began))
	wait_ms 100
	pack dead 0
	fresh
	uevent
done
within "uevent on a dying bus, in ms" $worst 50 1999
is "$BAT/present" 1
ran "nothing was commanded" "0 0 0 0 0"
