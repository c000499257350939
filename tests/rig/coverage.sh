#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# coverage.sh KERNEL: run the tests on drivers built for gcov, and count the lines.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

LEAST=90

WORK=$("$RIG/modules.sh" "$1" um GCOV_PROFILE=y)
export WORK
shift
rm -rf "$WORK/logs" "$WORK/gcov"
COVERAGE=1 "$RIG/run.sh" - um "$@"

# Each guest printed its counters; gcov is run on one boot's at a time.
mkdir "$WORK/gcov"
cd "$WORK/gcov"
for log in "$WORK"/logs/*.log; do
	sed -n 's/^GCOV //p' "$log" | base64 -d | tar -xzf - -C "$WORK/src" 2>/dev/null || continue
	find "$WORK/src" -name '*.gcda' -exec gcov -t {} + 2>/dev/null
	find "$WORK/src" -name '*.gcda' -delete
done | awk -F : -v least=$LEAST '
	$3 == "Source" {
		file = $4
		if (file !~ /(^|\/)drivers\/.*\.c$/)
			file = ""
		sub(/.*drivers\//, "", file)
	}
	file == "" || $2 + 0 == 0 || $1 !~ /[0-9#]/ { next }
	{ ran[file ":" $2 + 0] += $1 !~ /#/ }
	END {
		for (place in ran) {
			file = substr(place, 1, index(place, ":") - 1)
			lines[file]++
			hit[file] += !!ran[place]
			all++
			all_hit += !!ran[place]
			if (!ran[place])
				print place | "sort -V >missed"
		}
		for (file in lines)
			printf "%-36s %4d of %4d\n", file, hit[file], lines[file] | "sort"
		close("sort")
		printf "%.1f %% of %d lines\n", all ? 100 * all_hit / all : 0, all
		exit !all || 100 * all_hit < least * all
	}' || die "less than $LEAST %; the lines that never ran are in $WORK/gcov/missed"
echo "The lines that never ran are in $WORK/gcov/missed"
