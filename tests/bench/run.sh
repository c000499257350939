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

# Text plus data of a charger-and-gauge board's modules: armv7, -O2, no checkers.
sizes() {
	kernel=$("$RIG/kernel.sh" "$1" size)
	target size
	mkdir "$tmp/ours" "$tmp/in-tree"
	copy_sources Kbuild drivers "$tmp/ours/"
	cp "$kernel"/source/drivers/power/supply/bq256xx_charger.c \
		"$kernel"/source/drivers/power/supply/bq27xxx_battery.c \
		"$kernel"/source/drivers/power/supply/bq27xxx_battery_i2c.c "$tmp/in-tree/"
	echo 'obj-m := bq256xx_charger.o bq27xxx_battery.o bq27xxx_battery_i2c.o' >"$tmp/in-tree/Kbuild"
	for driver in ours in-tree; do
		make -s -C "$kernel" -j"$JOBS" M="$tmp/$driver" BQ_PRODUCTION=n KBUILD_MODPOST_WARN=1 \
			modules >"$tmp/build.log" 2>&1 || die "$(cat "$tmp/build.log")"
		find "$tmp/$driver" -name '*.ko' ! -name 'bq2650x*' -exec "${CROSS_COMPILE}size" {} + |
			awk -v driver=$driver 'NR > 1 { sum += $1 + $2 }
				END { print "FIGURE " driver "|armv7 text and data, bytes|" sum }'
	done
}

for board in bq25601+bq27500 bq26500 bq26501 bq27530; do
	"$RIG/boot.sh" "$work" $board "$TOP/tests/bench/measure.sh" >"$tmp/$board.log"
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
