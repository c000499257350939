# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The real UPower daemon on a system bus of its own.

[ -x /usr/libexec/upowerd ] || skip "there is no /usr/libexec/upowerd"

start_upower() {
	mkdir -p /run/dbus /run/udev
	mount -t tmpfs state /var/lib/upower 2>/dev/null
	# Without udevd, nothing passes the kernel's events on: UPower is started afresh to look.
	[ -S /run/dbus/system_bus_socket ] || dbus-daemon --system --fork --nopidfile 2>/dev/null
	/usr/libexec/upowerd >/dev/null 2>&1 &
	UPOWERD=$!
	wait_s 2
}

# ask_upower: what "upower -d" prints, in $TMPDIR/upower.
ask_upower() {
	start_upower
	upower -d >"$TMPDIR/upower"
	kill $UPOWERD
	wait $UPOWERD
}
