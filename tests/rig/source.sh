#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# source.sh KERNEL: print the directory of a kernel's source, fetching it once.
# KERNEL is a series (6.1, 6.12, ...), "latest", a directory or a tarball. A series comes
# from Debian on Debian 12, and elsewhere from kernel.org, or from KERNEL_MIRROR.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

BACKPORTS=trixie-backports
MIRROR=${KERNEL_MIRROR:-https://cdn.kernel.org/pub/linux/kernel}
series=$1

# unpack TARBALL NAME: as the source tree NAME in the cache.
unpack() {
	[ ! -d "$CACHE/src/$2" ] || return 0
	mkdir tree
	XZ_DEFAULTS=-T0 tar -xf "$1" -C tree --strip-components=1 || die "cannot unpack ${1##*/}"
	[ -f tree/Kconfig ] || die "${1##*/} holds no kernel source tree"
	mv tree "$CACHE/src/$2"
}

from_debian() {
	pkg=linux-source-$series
	if apt-cache show "$pkg" 2>/dev/null | grep -q '^Filename:'; then
		apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$pkg" >&2
	else
		private_lists "$tmp/apt" $BACKPORTS "$(dpkg --print-architecture)"
		[ "$series" != latest ] ||
			pkg=$(private_apt "$tmp/apt" apt-cache pkgnames linux-source- | sort -V | tail -n 1)
		private_apt "$tmp/apt" apt-get -qq download "$pkg" >&2 || die "Debian has no $pkg"
	fi
	name=linux-$(dpkg-deb -f ./*.deb Version | tr '~+:' ---)
	dpkg-deb -x ./*.deb .
	unpack "usr/src/$pkg.tar.xz" "$name"
	ln -sfn "$name" "../${pkg#linux-source-}"
}

# The newest release of the series, by the list of checksums that each major version has.
from_kernel_org() {
	need curl
	major=${series%%.*} pattern="$series\(\.[0-9]*\)\{0,1\}"
	if [ "$series" = latest ]; then
		major=6 pattern='[0-9.]*'
		while curl -fsLI "$MIRROR/v$((major + 1)).x/sha256sums.asc" >/dev/null; do
			major=$((major + 1))
		done
	fi
	url=$MIRROR/v$major.x
	curl -fsSLO "$url/sha256sums.asc" || die "cannot fetch $url; name a tarball with KERNEL="
	name=$(sed -n "s/^[0-9a-f]\{64\}  \(linux-$pattern\)\.tar\.xz\$/\1/p" sha256sums.asc |
		sort -V | tail -n 1)
	[ -n "$name" ] || die "$url has no Linux $series"
	curl -fsSLO "$url/$name.tar.xz" || die "cannot fetch $url/$name.tar.xz"
	grep "  $name.tar.xz\$" sha256sums.asc | sha256sum --status -c ||
		die "$name.tar.xz does not have its published checksum"
	unpack "$name.tar.xz" "$name"
}

tarball=
if [ -d "$series" ]; then
	[ -f "$series/Kconfig" ] || die "$series is not a kernel source tree"
	cd "$series" && pwd
	exit
elif [ -f "$series" ]; then
	tarball=$(realpath "$series")
	series=tarball-$(stat -c '%n %s %Y' "$tarball" | cksum | cut -d ' ' -f 1)
else
	case $series in
	*/* | *.tar* | *.tgz) die "there is no $series" ;;
	latest | [0-9]*.[0-9]*) ;;
	*) die "KERNEL=$series is neither a series, 'latest', a directory nor a tarball" ;;
	esac
fi

mkdir -p "$CACHE/src"
exec 9>"$CACHE/src/$series.lock"
flock 9
if [ ! -d "$CACHE/src/$series/" ]; then
	need xz-utils
	tmp=$(mktemp -d "$CACHE/src/tmp.XXXXXX")
	trap 'rm -rf "$tmp"' EXIT
	cd "$tmp"
	if [ -n "$tarball" ]; then
		say "Unpacking $tarball"
		unpack "$tarball" "$series"
	else
		say "Fetching the source of Linux $series"
		if is_debian_12; then from_debian; else from_kernel_org; fi
		ln -sfn "$name" "../$series"
	fi
fi
cd -P "$CACHE/src/$series" && pwd
