#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# lint.sh KERNEL: checkpatch on all C, shellcheck on all scripts, sparse on the drivers,
# gcc's analyzer on the user-space programs, the rules of the layout, and the version.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

need shellcheck sparse perl git
src=$("$RIG/source.sh" "$1")
cd "$TOP"

checkpatch() {
	find drivers tests tools -name '*.[ch]' ! -name '*.mod.c' -print0 | xargs -0 -P "$JOBS" -n 8 \
		"$src/scripts/checkpatch.pl" --strict --no-tree --terse --no-summary --show-types -f
}

scripts() {
	find .ci dkms.conf Documentation tests tools -type f \( -name '*.sh' -o -name '*.inc' -o -name run \
		-o -name bq-check -o -name bq-take-over -o -name '*.init' -o -name dkms.conf \
		-o -name '*.bash' \) -print0 |
		xargs -0 -P "$JOBS" -n 30 shellcheck -x -f gcc -e SC1091
}

static_analysis() {
	work=$("$RIG/modules.sh" "$1" um) || return
	make -C "$work/kernel" -j"$JOBS" ARCH=um M="$work/src" BQ_TESTS=y W=1 UBSAN_SANITIZE=y \
		C=2 drivers/ \
		>"$work/sparse.log" 2>&1 || { cat "$work/sparse.log" && return 1; }
	[ "$(grep -c '^ *CHECK .*drivers/' "$work/sparse.log")" -ge "$(find drivers -name '*.c' \
		! -name '*.mod.c' | wc -l)" ] || { echo "sparse did not see every file" && return 1; }
	# Findings in the kernel's own headers are not ours.
	! grep -E "^($work/src/)?(\./)?drivers/.*(warning|error)" "$work/sparse.log"
}

user_space() {
	tmp=$(mktemp -d)
	make -s -C tools/bqctl O="$tmp" CFLAGS='-O2 -Werror -fanalyzer' &&
		gcc -std=gnu11 -O2 -Wall -Wextra -Werror -fanalyzer -o "$tmp/life" tests/lives/*.c &&
		status=0 || status=$?
	rm -r "$tmp"
	return "$status"
}

# needs OBJECT...: prints a line "USER HOME" for each pair in which one needs the other's symbol.
needs() {
	nm -gA "$@" | awk '{ sub(/:.*/, "", $1) }
		$2 == "U" { needs[$1, $3] }
		$2 != "U" { home[$3] = $1 }
		END {
			for (pair in needs)
				if (split(pair, part, SUBSEP) && part[2] in home)
					print part[1], home[part[2]]
		}' | sort -u
}

# No objects need each other's symbols, and only graph/ knows the core's internals.
layout() {
	work=$("$RIG/modules.sh" "$1" um) || return
	objects=$(find drivers -name '*.c' ! -name '*.mod.c' | sed 's/c$/o/')
	# shellcheck disable=SC2086
	(cd "$work/src" && needs $objects) >"$work/needs"
	[ -s "$work/needs" ] && tsort "$work/needs" >/dev/null &&
		! grep -rnE --include='*.[ch]' --exclude-dir=graph \
			'[>.](initialized|removing|tzd|supplied_from|supplied_to|changed_work|dev\.class)\b' drivers
}

# wrong_calls: reads the pairs of needs(), and prints those that bqctl's layout forbids.
wrong_calls() {
	awk 'BEGIN {
			n = split("main.o cmd selftest,watch board,gauge,pack image,care lib", levels)
			for (i = 1; i <= n; i++)
				for (j = split(levels[i], folders, ","); j; j--)
					level[folders[j]] = i
		}
		{ from = $1; to = $2; sub(/\/.*/, "", from); sub(/\/.*/, "", to) }
		!(from in level) || (from != to && level[from] >= level[to]) ||
			(from ~ /^(image|care)$/ && $2 ~ /^lib\/(sysfs|devtree|klog|claim|uevent|wait)/) {
			print $1 " must not call " $2
		}'
}

# In bqctl too there is no circle. Calls go down its list of folders, each of which has one header.
tools_layout() (
	tmp=$(mktemp -d)
	trap 'rm -r "$tmp"' EXIT
	cd tools/bqctl
	for source in *.c */*.c; do
		mkdir -p "$tmp/$(dirname "$source")"
		gcc -D_GNU_SOURCE -DVERSION='""' -I. -c -o "$tmp/${source%c}o" "$source" || exit
	done
	(cd "$tmp" && needs ./*.o ./*/*.o) | sed 's|\./||g' >"$tmp/needs"
	[ -s "$tmp/needs" ] && tsort "$tmp/needs" >/dev/null &&
		! wrong_calls <"$tmp/needs" | grep . &&
		! printf '%s\n' ./*/*.h | grep -v '/\([a-z]*\)/\1\.h$' &&
		! grep -rn --include='*.[ch]' --exclude-dir=cmd --exclude=main.c 'struct options' .
)

version() {
	tests/released/version.sh check
}

passed=0 failed=0 skipped=0
for step in checkpatch scripts static_analysis user_space layout tools_layout version; do
	number=$((passed + failed + skipped + 1))
	$step "$1" && result=0 || result=$?
	case $step:$result in
	*:0) echo "ok $number $step" && passed=$((passed + 1)) ;;
	version:77) echo "ok $number $step # SKIP not released yet" && skipped=$((skipped + 1)) ;;
	*) echo "not ok $number $step" && failed=$((failed + 1)) ;;
	esac
done
summary $passed $failed $skipped
