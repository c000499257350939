#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# source.sh KERNEL: print the directory of a kernel's source, fetching it once.
# KERNEL is a Debian series (6.1, 6.12, ...), "latest" or a directory.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

BACKPORTS=trixie-backports
series=$1

if [ -d "$series" ]; then
	[ -f "$series/Kconfig" ] || die "$series is not a kernel source tree"
	cd "$series" && pwd
	exit
fi
case $series in
latest | [0-9]*.[0-9]*) ;;
*) die "KERNEL=$series is neither a series, 'latest' nor a directory" ;;
esac

mkdir -p "$CACHE/src"
exec 9>"$CACHE/src/$series.lock"
flock 9
if [ -d "$CACHE/src/$series/" ]; then
	cd -P "$CACHE/src/$series" && pwd
	exit
fi

need xz-utils
tmp=$(mktemp -d "$CACHE/src/tmp.XXXXXX")
trap 'rm -rf "$tmp"' EXIT
cd "$tmp"
pkg=linux-source-$series
say "Fetching the source of Linux $series"
if apt-cache show "$pkg" 2>/dev/null | grep -q '^Filename:'; then
	apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$pkg" >&2
else
	private_lists "$tmp/apt" $BACKPORTS "$(dpkg --print-architecture)"
	[ "$series" != latest ] ||
		pkg=$(private_apt "$tmp/apt" apt-cache pkgnames linux-source- | sort -V | tail -n 1)
	private_apt "$tmp/apt" apt-get -qq download "$pkg" >&2 || die "Debian has no $pkg"
fi
name=linux-$(dpkg-deb -f ./*.deb Version | tr '~+:' ---)
if [ ! -d "../$name" ]; then
	dpkg-deb -x ./*.deb .
	tar -I 'xz -T0' -xf "usr/src/$pkg.tar.xz"
	mv "$pkg" "../$name"
fi
ln -sfn "$name" "../$series"
ln -sfn "$name" "../${pkg#linux-source-}"
echo "$CACHE/src/$name"
