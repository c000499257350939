# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# 200 unbinds and binds of every driver at once, among plugs, readers and writers.

. "$SCENARIOS/all.inc"
start_all

note "each battery follows its own charger"
sim adapter 2
wait_s 4
is $PS/bq26501-0/status Charging
is $PS/bq27501-0/status Discharging
is $PS/bq27530-0/status Discharging

busy=$TMPDIR/busy
: >"$busy"
while [ -e "$busy" ]; do
	for source in 2 0 1; do
		everywhere adapter $source
		wait_ms 450
	done
done &
while [ -e "$busy" ]; do
	for file in "$PS"/*/uevent /sys/class/thermal/thermal_zone*/temp; do get "$file"; done
	wait_ms 900
done &
while [ -e "$busy" ]; do
	for wish in inhibit-charge:50 auto:100; do
		for supply in "$PS"/*; do
			try "$supply/charge_behaviour" "${wish%:*}"
			try "$supply/charge_control_end_threshold" "${wish#*:}"
			try "$supply/constant_charge_current" "${wish#*:}0000"
		done
		wait_ms 700
	done
done &

# cycle UNBIND BIND NAME: counts the binds that worked.
cycle() {
	n=0 bound=0
	while [ $((n += 1)) -le 200 ]; do
		try "$1" "$3"
		wait_ms $((n % 7))
		! try "$2" "$3" || bound=$((bound + 1))
		wait_ms $((n % 5 * 20))
	done
	echo $bound >"$TMPDIR/bound-$3"
}

put $MASTER/w1_master_search 0
names='' cyclers=''
for device in "$CHARGERS"/*-006b "$GAUGES"/*-0055 "$MASTER"/01-*; do
	case $device in
	"$MASTER"*) cycle $MASTER/w1_master_remove $MASTER/w1_master_add "${device##*/}" & ;;
	*) cycle "${device%/*}/unbind" "${device%/*}/bind" "${device##*/}" & ;;
	esac
	names="$names ${device##*/}" cyclers="$cyclers $!"
done
# shellcheck disable=SC2086
wait $cyclers
rm "$busy"
wait

# The driver core may refuse a gauge whose charger is away, or have bound it already.
for name in $names; do
	get "$TMPDIR/bound-$name"
	case $name in *-0055) least=1 ;; *) least=200 ;; esac
	within "binds of $name" "$V" $least 200
done

note "the bus masters go, under bound drivers, and come back"
unload bq_sim_i2c "$HDQ_MASTER"
same supplies "$(ls $PS)" ""
everywhere adapter 0
load -a bq_sim_i2c "$HDQ_MASTER"
wait_s 5
all_say Discharging
everywhere adapter 2
wait_s 5
all_say Charging
