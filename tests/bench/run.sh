#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh KERNEL: our drivers beside the kernel's own, as a table.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need_guest um
work=$("$RIG/modules.sh" "$1" um)
tmp=$(mktemp -d "$work/bench.XXXXXX")
trap 'rm -rf "$tmp"' EXIT

# measure WHOSE ROW [MAKE-VARIABLE...]: text plus data of the modules in $tmp/WHOSE.
measure() {
	whose=$1 row=$2
	shift 2
	find "$tmp/$whose" -name '*.ko' -delete
	# A warning holds its file's name, so the size would depend on where the cache is.
	make -s -C "$kernel" -j"$JOBS" M="$tmp/$whose" KBUILD_MODPOST_WARN=1 \
		KCFLAGS="-fmacro-prefix-map=$tmp/$whose/=" "$@" modules \
		>"$tmp/build.out" 2>&1 || die "$(cat "$tmp/build.out")"
	find "$tmp/$whose" -name '*.ko' -exec "${CROSS_COMPILE}size" {} + |
		awk -v figure="$whose|armv7 $row, bytes" 'NR > 1 { sum += $1 + $2 }
			END { print "FIGURE " figure "|" sum }'
}

# The modules of each kind of board: armv7, -O2, no checkers.
sizes() {
	kernel=$("$RIG/kernel.sh" "$1" size)
	target size
	mkdir "$tmp/ours" "$tmp/in-tree"
	copy_sources Kbuild dkms.conf drivers "$tmp/ours/"
	for file in bq256xx_charger bq27xxx_battery bq27xxx_battery_i2c; do
		cp "$kernel/source/drivers/power/supply/$file.c" "$tmp/in-tree/"
	done
	# shellcheck disable=SC2016
	echo 'obj-m := $(OBJECTS)' >"$tmp/in-tree/Kbuild"
	charger=bq256xx_charger.o gauge='bq27xxx_battery.o bq27xxx_battery_i2c.o'

	set -- BQ_PRODUCTION=n BQ_OTHER_CHARGERS=n BQ_BQ27530_CHARGER=n BQ_BOOST=n
	measure ours "charger alone" "$@" BQ_DRIVERS=bq25601
	measure in-tree "charger alone" OBJECTS="$charger"
	measure ours "gauge alone" "$@" BQ_DRIVERS=bq275xx
	measure in-tree "gauge alone" OBJECTS="$gauge"
	measure ours pair "$@" BQ_DRIVERS='bq25601 bq275xx'
	measure in-tree pair OBJECTS="$charger $gauge"
	measure ours "default build"
	measure in-tree "default build" OBJECTS="$charger $gauge"
}

for run in bq25601+bq27500:measure bq25601+bq27501:line bq26500:measure bq26501:measure \
	bq27530:measure; do
	board=${run%:*}
	"$RIG/boot.sh" "$work" "$board" "$TOP/tests/bench/${run#*:}.sh" >"$tmp/$board.log"
	verdict=$(awk -f "$RIG/verdict.awk" "$tmp/$board.log")
	case $(echo "$verdict" | tail -n 1) in pass*) ;; *) die "$board: $verdict" ;; esac
done
sizes "$1" >"$tmp/size.log"

cat "$tmp"/*.log | awk -F '|' '
	sub(/^FIGURE /, "") {
		if (!($2 in seen))
			order[++n] = seen[$2] = $2
		figure[$1, $2] = $3
	}
	END {
		printf "%-56s %8s %8s %13s\n", "", "ours", "in-tree", "in-tree/ours"
		for (i = 1; i <= n; i++) {
			ours = figure["ours", order[i]]
			theirs = figure["in-tree", order[i]]
			printf "%-56s %8d %8s %13s\n", order[i], ours, theirs == "" ? "-" : theirs,
			       ours && theirs ? sprintf("%.2f", theirs / ours) : "-"
		}
	}'
