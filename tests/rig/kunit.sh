# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest: the KUnit module $SUITE, each of its cases as one check.

load "${SUITE}_test"
for results in /sys/kernel/debug/kunit/*/results; do
	while IFS= read -r line; do
		case $line in
		"    ok "*"# SKIP"*) fail "${line#    ok * }" "a case may not skip" ;;
		"    ok "*) pass "${line#    ok * }" ;;
		"    not ok "* | "not ok "*) fail "${line#*not ok * }" ;;
		esac
	done <"$results"
done
