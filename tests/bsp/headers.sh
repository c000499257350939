#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# headers.sh ARCH: print the directory of Debian's kernel headers for amd64 or
# arm64. They are unpacked into the cache, not installed.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

dir=$CACHE/headers/$1
mkdir -p "$CACHE/headers"
exec 9>"$dir.lock"
flock 9

# depends PACKAGE PREFIX: what it depends on that is named so.
depends() {
	private_apt "$tmp/apt" apt-cache depends "$1" | sed -n "s/.*Depends: \($2.*\)/\1/p"
}

if [ ! -d "$dir" ]; then
	tmp=$(mktemp -d "$dir.XXXXXX")
	trap 'rm -rf "$tmp"' EXIT
	cd "$tmp"
	# shellcheck source=/dev/null
	. /etc/os-release
	say "Fetching Debian's kernel headers for $1"
	# The tools in linux-kbuild run on the host, so it comes from the host's lists.
	private_lists "$tmp/apt" "$VERSION_CODENAME" "$1"
	headers=$(depends "linux-headers-$1" linux-headers-)
	private_apt "$tmp/apt" apt-get -qq download "$headers" "$(depends "$headers" linux-headers-)"
	apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$(depends "$headers" linux-kbuild-)"
	for deb in ./*.deb; do
		dpkg-deb -x "$deb" root
	done
	sed -i "s|/usr/src/|$dir/usr/src/|g" "root/usr/src/$headers/Makefile"
	mv root "$dir"
fi
echo "$dir"/usr/src/linux-headers-*-"$1"
