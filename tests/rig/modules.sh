#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# modules.sh KERNEL FLAVOUR [MAKE-VARIABLE...]: build the drivers and the test
# modules for a test kernel, outside the checkout. Prints the work directory:
# src/ has the objects, root/ the installed modules and bqctl,
# kernel links to the kernel.
# Any compiler warning is an error.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

need rsync kmod
target "$2"
kernel=$("$RIG/kernel.sh" "$1" "$2")
shift 2
work=$CACHE/work/$(echo "$TOP $*" | cksum | cut -d ' ' -f 1)-${kernel##*/}
mkdir -p "$work/src"
exec 9>"$work/lock"
flock 9
ln -sfn "$kernel" "$work/kernel"

# Sources are compared by content, so an unchanged file is not built again.
copy_sources -c --delete --out-format=%n Kbuild drivers tests "$work/src/" >"$work/changed"
# The modules take their version from this file, which a partial copy of the tree may lack.
rsync -c --ignore-missing-args --out-format=%n "$TOP/dkms.conf" "$work/src/" >>"$work/changed"
if grep -qv '/$' "$work/changed" || ! cmp -s "$kernel/key" "$work/key"; then
	rm -f "$work/key"
	# 6.1 applies UBSAN only where it is asked to.
	if ! make -s -C "$kernel" -j"$JOBS" M="$work/src" BQ_TESTS=y W=1 UBSAN_SANITIZE=y \
		"$@" modules >"$work/log" 2>&1 || grep -Eqi 'warning' "$work/log"; then
		sed "s|$work/src/||g" "$work/log" >&2
		# Objects that warned must warn again next time.
		sed -n 's/^\([^: ]*\)\.c:[0-9:]* warning.*/\1.o/p' "$work/log" |
			(cd "$work/src" && xargs rm -f)
		die "the modules do not build cleanly against ${kernel##*/}"
	fi

	release=$(cat "$kernel/include/config/kernel.release")
	dir=$work/root/lib/modules/$release
	rm -rf "$work/root"
	mkdir -p "$dir/kernel" "$dir/updates"
	for list in modules.order modules.builtin modules.builtin.modinfo; do
		cp "$kernel/$list" "$dir/" 2>/dev/null || : >"$dir/$list"
	done
	sed 's/\.k\?o$/.ko/' "$dir/modules.order" | (cd "$kernel" && xargs -r cp -t "$dir/kernel")
	sed 's/\.k\?o$/.ko/' "$work/src/modules.order" |
		(cd "$work/src" && xargs -r cp -t "$dir/updates")
	"$RIG/serial.sh" "$work" "$dir/kernel"
	PATH=$PATH:/sbin depmod -b "$work/root" "$release"
	cp "$kernel/key" "$work/key"
fi
# The ARM guest has no C library.
static=
[ "$ARCH" != arm ] || { need libc6-dev-armhf-cross && static=1; }
make -s -C "$TOP/tools/bqctl" O="$work/root/bin" STATIC=$static >&2
echo "$work"
