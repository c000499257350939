# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# $ROUNDS unbinds and binds of every driver at once, among plugs, readers and writers.

ROUNDS=${ROUNDS:-200}
. "$SCENARIOS/all.inc"
start_all

note "each battery follows its own charger"
sim adapter 2
wait_s 4
is "$PS"/bq26501-0/status Charging
is "$PS"/bq27501-0/status Discharging
is "$PS"/bq27530-0/status Discharging

# poke FILE VALUE: the file comes and goes with its device, so the write may find nothing.
poke() {
	{ echo "$2" >"$1"; } 2>/dev/null
}

busy=$TMPDIR/busy
: >"$busy"
while [ -e "$busy" ]; do
	for source in 2 0 1; do
		everywhere adapter $source
		wait_ms 450
	done
done &
while [ -e "$busy" ]; do
	for file in "$PS"/*/uevent /sys/class/thermal/thermal_zone*/temp; do peek "$file"; done
	wait_ms 900
done &
while [ -e "$busy" ]; do
	for wish in inhibit-charge:50 auto:100; do
		for supply in "$PS"/*; do
			poke "$supply/charge_behaviour" "${wish%:*}"
			poke "$supply/charge_control_end_threshold" "${wish#*:}"
			poke "$supply/constant_charge_current" "${wish#*:}0000"
		done
		wait_ms 700
	done
done &

# attach DEVICE bind|unbind
attach() {
	case $1:$2 in
	"$MASTER"*:bind) poke "$MASTER"/w1_master_add "${1##*/}" ;;
	"$MASTER"*) poke "$MASTER"/w1_master_remove "${1##*/}" ;;
	*) poke "${1%/*}/$2" "${1##*/}" ;;
	esac
}

# cycle DEVICE...: counts the rounds in which all went and came back. An I2C gauge
# cannot be bound without its charger, so those two take turns in one loop.
cycle() {
	n=0 rounds=0
	while [ $((n += 1)) -le "$ROUNDS" ]; do
		whole=1
		for device; do
			attach "$device" unbind
			[ ! -e "$device" ] || whole=0
		done
		wait_ms $((n % 7))
		for device; do
			attach "$device" bind
			[ -e "$device" ] || whole=0
		done
		rounds=$((rounds + whole))
		wait_ms $((n % 5 * 20))
	done
	echo $rounds >"$TMPDIR/rounds-${1##*/}"
}

put "$MASTER"/w1_master_search 0
(
	cycle "$CHARGERS"/0-006b &
	cycle "$MASTER"/01-* &
	cycle "$CHARGERS"/1-006b "$GAUGES"/1-0055 &
	cycle "$GAUGES"/2-0055 &
	wait
)
rm "$busy"
wait
set -- "$TMPDIR"/rounds-*
same loops $# 4
for file; do is "$file" "$ROUNDS"; done

note "the bus masters go, under bound drivers, and come back"
unload bq_sim_i2c "$HDQ_MASTER"
same supplies "$(ls "$PS")" ""
everywhere adapter 0
load -a bq_sim_i2c "$HDQ_MASTER"
wait_s 5
all_say Discharging
everywhere adapter 2
wait_s 5
all_say Charging
