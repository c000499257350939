# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# All that a release has offered is still there. Lines of the record are added, never removed.
# boards: all

. "$SCENARIOS/all.inc"
. "$TOP/tests/released/list.sh"

start_all
list_interfaces | sort >"$TMPDIR/now"
within "interfaces on record" "$(wc -l <"$TOP/tests/released/interfaces.txt")" 402 9999
same "gone or changed" "$(comm -13 "$TMPDIR/now" "$TOP/tests/released/interfaces.txt" | xargs)" ""

note "the paths that the manual has told users to copy"
check "the bring-up check" sh "$TOP/tests/bringup/bq-check.sh" --help
check "modprobe's settings" test -s "$TOP/drivers/modprobe.conf"
