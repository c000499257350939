# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios that run a real udev with our rule, in the root $DESKTOP.

[ -n "$DESKTOP" ] || skip "its packages are fetched on Debian 12 only"

for dir in dev proc sys; do
	mount --bind /$dir "$DESKTOP/$dir"
done
for dir in run etc/default etc/udev/rules.d var/lib/upower; do
	mount -t tmpfs state "$DESKTOP/$dir"
done
cp "$TOP/tools/90-bq-power.rules" "$DESKTOP/etc/udev/rules.d/"

daemon() {
	chroot "$DESKTOP" "$@" >>"$TMPDIR/daemons" 2>&1 &
	wait_s 2
}

start_udev() {
	SYSTEMD_IGNORE_CHROOT=1 daemon /usr/lib/systemd/systemd-udevd
}
