# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios in which modprobe chooses the drivers, as udev and the kernel have it.

CONF=$TMPDIR/modprobe.d
mkdir "$CONF"
modprobe_with "$CONF"

# coldplug: load what the devices' aliases ask for.
coldplug() {
	for _file in /sys/bus/i2c/devices/*-*/modalias /sys/bus/platform/devices/*.hdq/modalias \
		/sys/bus/serial/devices/*-*/modalias; do
		peek "$_file"
		[ "$V" = unreadable ] || "$TMPDIR/modprobe" -qb "$V"
	done
	wait_s 15
	supplies
}

# driver_is CLIENT NAME
driver_is() {
	same "the driver of $1" "$(basename "$(readlink "/sys/bus/i2c/devices/$1/driver")")" "$2"
}
