# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The real UPower shows a rate and a time remaining for a gauge with no current register.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

# shown PROPERTY: in $V, UPower's value.
shown() {
	V=$(dbus-send --system --print-reply --dest=org.freedesktop.UPower \
		/org/freedesktop/UPower/devices/battery_"$CHIP"_0 org.freedesktop.DBus.Properties.Get \
		string:org.freedesktop.UPower.Device "string:$1")
	V=${V##* }
}

sim load_ma 400
start
mkdir /run/dbus
dbus-daemon --system --fork
UPOWER_HISTORY_DIR=$TMPDIR /usr/libexec/upowerd >"$TMPDIR/upowerd.log" 2>&1 &
wait_s 240

# UPower turns charge into energy at the design voltage: 400 mA is 1.68 W, and lasts 2.9 hours.
shown EnergyRate
within "UPower's rate in mW" "$(awk "BEGIN { print int($V * 1000) }")" 1512 1848
shown TimeToEmpty
within "UPower's time to empty" "$V" 9500 11600

plug
wait_s 240
shown EnergyRate
within "UPower's charge rate in mW" "$(awk "BEGIN { print int($V * 1000) }")" 3780 4620
shown TimeToFull
within "UPower's time to full" "$V" 2450 3050
