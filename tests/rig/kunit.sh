# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest: the KUnit module $SUITE, each of its cases as one check.
# cmdline: kunit.autorun=1

log_mark
load "${SUITE}_test"
dmesg | sed 's/^\[[^]]*\] //' >"$TMPDIR/results"
while IFS= read -r line; do
	case $line in
	"    ok "*"# SKIP"*) skip "${line#*ok * }" ;;
	"    ok "*) pass "${line#*ok * }" ;;
	"    not ok "* | "not ok "*) fail "${line#*not ok * }" ;;
	*FAILED* | *Expected* | *" == "*) note "$line" ;;
	esac
done <"$TMPDIR/results"
check "the suite ran to its end" grep -Eq '^(not )?ok ' "$TMPDIR/results"
