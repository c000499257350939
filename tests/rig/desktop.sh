#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# desktop.sh: print the directory of a root file system with a current UPower, and the
# udev, D-Bus and polkit that it needs. The packages are unpacked once, and never installed.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

SUITE=trixie
root=$CACHE/desktop-$SUITE
mkdir -p "$CACHE"
exec 9>"$root.lock"
flock 9
if [ ! -d "$root" ]; then
	say "Fetching UPower from Debian $SUITE"
	tmp=$(mktemp -d "$root.XXXXXX")
	trap 'rm -rf "$tmp"' EXIT
	private_lists "$tmp/apt" $SUITE "$(dpkg --print-architecture)"
	mkdir -p "$tmp/debs/partial" "$tmp/root/usr/bin" "$tmp/root/usr/lib" "$tmp/root/usr/lib64"
	private_apt "$tmp/apt" apt-get -qq -y -o Dir::Cache::archives="$tmp/debs" \
		-o Debug::NoLocking=1 --download-only --no-install-recommends \
		install upower udev polkitd dbus-daemon dbus-bin >&2 || die "cannot fetch UPower"
	for deb in "$tmp"/debs/*.deb; do
		dpkg-deb -x "$deb" "$tmp/root"
	done

	cd "$tmp/root"
	for dir in bin lib lib64; do
		[ -e $dir ] || ln -s usr/$dir $dir
	done
	mkdir -p dev proc run sys etc/default etc/udev/rules.d var/lib/upower
	ln -sfn ../run var/run
	printf '%s:x:%s:%s::/:/bin/false\n' root 0 0 messagebus 100 100 polkitd 101 101 >etc/passwd
	printf '%s:x:%s:\n' root 0 messagebus 100 polkitd 101 >etc/group
	echo 0123456789abcdef0123456789abcdef >etc/machine-id
	chmod -R a+rX .
	mv "$tmp/root" "$root"
fi
echo "$root"
