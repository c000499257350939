# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl still takes every command and option of a release, before and after the command's name.
# boards: bare

. "$SCENARIOS/bqctl.inc"

# taken WORD...: there is no chip, so the command fails, but not for its command line.
taken() {
	bqctl "$@" >out 2>&1 </dev/null
	check "bqctl $*" not grep -Eq "does not take --[^g]|cannot tell what|no command|too (few|many)|--help" out
}

lines=0
while read -r name count options; do
	[ "$name" != '#' ] || continue
	lines=$((lines + 1))
	arguments=$(seq -s ' ' "$count")
	# shellcheck disable=SC2086
	taken "$name" $options -g x --keys x -y $arguments
	# shellcheck disable=SC2086
	taken --gauge x --yes $options "$name" $arguments
done <"$TOP/tests/released/bqctl.txt"
within "commands on record" $lines 14 99
