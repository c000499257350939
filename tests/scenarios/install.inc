# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios in which modprobe chooses the drivers, as udev and the kernel have it.

CONF=$TMPDIR/modprobe.d
mkdir "$CONF"
printf '#!/bin/sh\nexec /sbin/modprobe -d %s -C %s "$@"\n' "$MODULES" "$CONF" >"$TMPDIR/modprobe"
chmod +x "$TMPDIR/modprobe"
put /proc/sys/kernel/modprobe "$TMPDIR/modprobe"

# coldplug: load what the devices' aliases ask for.
coldplug() {
	for _file in /sys/bus/i2c/devices/*-*/modalias /sys/bus/platform/devices/*.hdq/modalias; do
		get "$_file"
		[ "$V" = unreadable ] || "$TMPDIR/modprobe" -qb "$V"
	done
	wait_s 15
	supplies
}

# driver_is CLIENT NAME
driver_is() {
	same "the driver of $1" "$(basename "$(readlink "/sys/bus/i2c/devices/$1/driver")")" "$2"
}
