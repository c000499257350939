#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh: the tests that need no kernel. Each *_test.c is a program under ASan and UBSan, and each
# *_test.sh a script. Both print a line that begins with "ok" or "not ok" for each check.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need build-essential
work=$CACHE/unit/$(echo "$TOP" | cksum | cut -d ' ' -f 1)
mkdir -p "$work"
make -s -C "$TOP/tests/unit" -j"$JOBS" O="$work"

passed=0 failed=0
for source in "$TOP"/tests/unit/*_test.c "$TOP"/tests/unit/*_test.sh; do
	name=${source##*/}
	case $name in *.c) set -- "$work/${name%.c}" ;; *) set -- sh "$source" ;; esac
	scratch=$(mktemp -d)
	(cd "$scratch" && BQCTL=$work/bqctl "$@") >"$work/log" 2>&1 && status=0 || status=$?
	rm -r "$scratch"
	checks=$(grep -c '^ *ok ' "$work/log") || :
	if [ "$status" = 0 ] && [ "$checks" -gt 0 ] && ! grep -q '^ *not ok ' "$work/log"; then
		echo "ok $((passed += 1)) ${name%_test.*} # $checks checks"
	else
		grep -v '^ *ok ' "$work/log" | sed 's/^/# /'
		echo "not ok ${name%_test.*}" && failed=$((failed + 1))
	fi
done
summary $passed $failed 0
