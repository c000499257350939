# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios of the bring-up check.

# report: run it with nothing but busybox, and with nothing to write to in /sys.
report() {
	[ -d "$TMPDIR/bin" ] || { mkdir "$TMPDIR/bin" && busybox --install -s "$TMPDIR/bin"; }
	busybox mount -o remount,ro /sys
	REPORT=$(PATH=$TMPDIR/bin "$TMPDIR/bin/sh" "$TOP/tools/bq-check" 2>"$TMPDIR/errors")
	STATUS=$?
	busybox mount -o remount,rw /sys
	same "its error output" "$(cat "$TMPDIR/errors")" ""
}

# says TEXT
says() {
	case $REPORT in
	*"$1"*) pass "says '$1'" ;;
	*) fail "says '$1'" && findings ;;
	esac
}

# finds COUNT: so many problems, and no more.
finds() {
	same "exit status" "$STATUS" $(($1 > 0))
	same "last line" "Problems:${REPORT##*Problems:}" "Problems: $1"
	[ "${REPORT##*Problems: }" = "$1" ] || findings
}

findings() {
	echo "${REPORT#*== Findings}" | sed 's/^/    # /'
}
