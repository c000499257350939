#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh KERNEL [PATTERN]: make each break of breaks.tsv in a copy of the tree, one
# at a time, and see that the test named there fails.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

copy=$CACHE/mutant
tab=$(printf '\t')
mkdir -p "$copy"
passed=0 failed=0
while IFS=$tab read -r file script test; do
	case $file in '#'* | '') continue ;; esac
	echo "$file $script" | grep -q -- "${2:-}" || continue
	(cd "$TOP" && rsync -a --delete Kbuild dkms.conf drivers tests tools "$copy/")
	sed -i "$script" "$copy/drivers/$file"

	# Only a test that ran and failed counts, not a build that did.
	if cmp -s "$TOP/drivers/$file" "$copy/drivers/$file"; then
		problem='it no longer applies'
	elif "$copy/tests/rig/run.sh" "$1" um "$test" </dev/null >"$copy/log" 2>&1; then
		problem="$test does not notice"
	elif ! grep -q '^not ok' "$copy/log"; then
		problem="no test ran: $(tail -n 1 "$copy/log")"
	else
		passed=$((passed + 1))
		echo "ok $((passed + failed)) $file $script # caught by $test"
		continue
	fi
	failed=$((failed + 1))
	echo "not ok $((passed + failed)) $file $script # $problem"
done <"$TOP/tests/mutate/breaks.tsv"
summary $passed $failed 0
