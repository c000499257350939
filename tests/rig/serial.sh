#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# serial.sh WORK DESTINATION: build the serial drivers of the kernel of a work directory
# (see modules.sh), and copy the modules to DESTINATION. All checkouts share the result.
# If they do not build, nothing is copied, and their scenarios are skipped.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

work=$1 destination=$2
# They run on the models of their registers, which not every kernel can have.
[ -f "$work/src/tests/sim/serial/bq_sim_serial.ko" ] || exit 0

kernel=$(readlink "$work/kernel")
ours=$TOP/tests/sim/serial/linux
dir=$CACHE/serial/$(cat "$kernel/key" "$0" "$ours"/* | cksum | cut -d ' ' -f 1)-${kernel##*/}
mkdir -p "$dir/8250"
exec 8>"$dir/lock"
flock 8

if [ ! -f "$dir/built" ]; then
	serial=$kernel/source/drivers/tty/serial
	ln -sf "$serial"/*.[ch] "$dir"
	ln -sf "$serial"/8250/*.[ch] "$dir/8250"
	cp "$ours"/* "$dir"
	if ! make -s -C "$kernel" -j"$JOBS" M="$dir" \
		KBUILD_EXTRA_SYMBOLS="$work/src/Module.symvers" modules >"$dir/log" 2>&1; then
		say "The serial drivers of ${kernel##*/} do not build; see $dir/log."
		exit 0
	fi
	: >"$dir/built"
fi
cp "$dir"/*.ko "$dir"/8250/*.ko "$destination"
