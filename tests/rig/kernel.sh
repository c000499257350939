#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# kernel.sh KERNEL FLAVOUR: print the directory of a built test kernel. It is
# built when the cache has none for this source and configuration.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

flavour=$2
target "$flavour"
need build-essential flex bison bc libelf-dev libssl-dev
case $flavour in
um) fragments='base full um um-full' goals='linux modules CONFIG_HDQ_MASTER_OMAP=m' ;;
small) fragments='base um small' goals='linux modules' ;;
fast) fragments='base um fast' goals='linux modules CONFIG_HDQ_MASTER_OMAP=m' ;;
arm) fragments='base full arm' goals='zImage modules' && need gcc-arm-linux-gnueabihf ;;
arm64) fragments='base full' goals=modules_prepare && need gcc-aarch64-linux-gnu ;;
size) fragments='base arm size' goals=modules_prepare && need gcc-arm-linux-gnueabihf ;;
esac

src=$("$RIG/source.sh" "$1")
case $src in
"$CACHE"/src/*) name=${src##*/} ;;
*) name=tree-$(echo "$src" | cksum | cut -d ' ' -f 1) ;;
esac
out=$CACHE/kernel/$name-$flavour
mkdir -p "$out"
exec 9>"$out/lock"
flock -n 9 || { say "Waiting for another build of $name ($flavour)" && flock 9; }

for f in $fragments; do
	grep -E '^(# )?CONFIG_' "$RIG/config/$f.config"
done >"$out/wanted"
key=$({ cat "$out/wanted" && head -n 6 "$src/Makefile"; } | cksum)
if [ "$(cat "$out/key" 2>/dev/null)" = "$key" ]; then
	echo "$out"
	exit
fi

say "Building $name ($flavour) in $out; this happens once and takes some minutes"
rm -f "$out/key"
make -s -C "$src" O="$out" KCONFIG_ALLCONFIG="$out/wanted" allnoconfig >"$out/log" 2>&1 ||
	die "cannot configure the kernel: $(cat "$out/log")"

# A symbol that this kernel does not have is fine; one that it dropped is not.
grep '^CONFIG_' "$out/wanted" | grep -vxFf "$out/.config" | while IFS='=' read -r sym _; do
	# User-Mode Linux 6.1 cannot have the first; the second is forced below.
	case $sym in CONFIG_DEBUG_ATOMIC_SLEEP | CONFIG_HDQ_MASTER_OMAP) continue ;; esac
	if grep -rqE --include='Kconfig*' "^(menu)?config ${sym#CONFIG_}\$" "$src"; then
		die "$sym did not survive the configuration of $name"
	fi
done

# Checkers triple the time to compile a file, so the parts of the kernel that the
# drivers never call go without. Kbuild expands this in each directory.
unused='net% block% io_uring% fs% crypto% lib/crypto% kernel/trace% drivers/pci% drivers/tty%'
used='fs/sysfs% fs/kernfs% fs/debugfs%'
KASAN_SANITIZE="\$(if \$(filter-out $used,\$(filter $unused,\$(obj))),n)"
export KASAN_SANITIZE UBSAN_SANITIZE="$KASAN_SANITIZE"

# shellcheck disable=SC2086
{ make -C "$out" -j"$JOBS" $goals 2>&1 && echo "$key" >"$out/key"; } | tee "$out/log" |
	while read -r what file _; do
		[ "$what" = CC ] || continue
		[ $((${count:=0} % 100)) != 99 ] || say "  $((count + 1)) files compiled ($file)"
		count=$((count + 1))
	done
[ -f "$out/key" ] || die "the kernel build failed: $(tail -n 30 "$out/log")"
echo "$out"
