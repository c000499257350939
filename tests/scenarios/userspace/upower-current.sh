# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A current UPower, with udev and our rule: its charge-limit switch, and what it shows.
# boards: bq25601+bq27501
# timeout: 300

. "$SCENARIOS/udev.inc"
mkdir "$DESKTOP/run/dbus"

# service NAME COMMAND...: a daemon, and the wait for its name on the bus.
service() {
	name=org.freedesktop.$1
	shift
	daemon "$@"
	for _ in $(seq 30); do
		! chroot "$DESKTOP" dbus-send --system --print-reply --dest=org.freedesktop.DBus / \
			org.freedesktop.DBus.GetNameOwner string:"$name" >/dev/null 2>&1 || return 0
		wait_s 2
	done
	fail "$name appears" "$(tail -n 1 "$TMPDIR/daemons")"
}

# call METHOD ARGUMENT...: on the battery; the last word of the reply is in $V.
call() {
	V=$(chroot "$DESKTOP" dbus-send --system --print-reply=literal --dest=org.freedesktop.UPower \
		/org/freedesktop/UPower/devices/battery_bq27501_0 "$@" 2>&1) || fail "$1" "$V"
	V=${V##* }
}

# shows PROPERTY VALUE
shows() {
	call org.freedesktop.DBus.Properties.Get string:org.freedesktop.UPower.Device string:"$1"
	same "UPower's $1" "$V" "$2"
}

limit() {
	call org.freedesktop.UPower.Device.EnableChargeThreshold boolean:"$1"
	wait_s 3
}

thresholds() {
	is "$BAT/charge_control_start_threshold" "$1"
	is "$BAT/charge_control_end_threshold" "$2"
}

# restart: the drivers come anew, as after a reboot.
restart() {
	unload bq275xx_battery
	start
}

start_udev
service DBus dbus-daemon --system --nofork --nopidfile
service PolicyKit1 /usr/lib/polkit-1/polkitd --no-debug
soc 85
start
service UPower /usr/libexec/upowerd
upowerd=$!
version=$(chroot "$DESKTOP" upower --version | sed -n 's/.*daemon version 1\.\([0-9]*\).*/\1/p')
within "UPower 1.x" "$version" 90 999

shows ChargeThresholdSupported true
shows ChargeThresholdEnabled false
thresholds 0 100
limit true
thresholds 75 80
plug
wait_s 15
is "$CHG/charge_limit_reason" threshold
note "state 5 is a pending charge, 1 a charge, 4 a full battery"
shows State 5

note "UPower keeps its switch across a reboot"
kill $upowerd
wait $upowerd
restart
thresholds 0 100
service UPower /usr/libexec/upowerd
upowerd=$!
shows ChargeThresholdEnabled true
thresholds 75 80

limit false
thresholds 0 100
wait_s 15
shows State 1

soc 99
becomes "$BAT/status" Full 1800
wait_s 40
shows State 4
shows Percentage 100
shows Energy 7.4
shows EnergyFull 7.4
shows Capacity 100
kill $upowerd

note "without UPower, the rule sets what the user has stored"
printf 'BQ_START_THRESHOLD=40\nBQ_END_THRESHOLD=60\n' >"$DESKTOP/etc/default/bq-power"
restart
thresholds 40 60
put "$BAT/charge_control_end_threshold" 90
wait_s 3
thresholds 40 90
