#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh [NAME|GLOB...]: test our packages on a stock Debian in QEMU.
# DEBIAN=12|13 picks the release, V=1 shows every check, and ACCEL=tcg does without KVM.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"
HERE=$TOP/tests/distro
# shellcheck source=tests/distro/machine.sh
. "$HERE/machine.sh"
PATH=$PATH:/usr/sbin:/sbin

WARNINGS='WARNING:|BUG:|UBSAN:|Oops|Kernel panic|Call Trace|cut here|blocked for more|BREACH: '

# pick PATTERN...: the names of the tests that match.
pick() {
	for file in "$HERE"/tests/*.sh; do
		name=$(basename "$file" .sh)
		for pattern; do
			# shellcheck disable=SC2254
			case $name in $pattern) echo "$name" && break ;; esac
		done
	done
}

# perform NAME: prints a line for each check, and "done" if the test ran to its end.
perform() (
	set +e
	# shellcheck source=tests/distro/lib.sh
	. "$HERE/lib.sh"
	machine_restore || fail "the guest is restored"
	# shellcheck source=/dev/null
	. "$HERE/tests/$1.sh"
	echo "done"
)

# fault LOG: why the test has failed, if it has.
fault() {
	if grep -aqE "$WARNINGS" "$1.console"; then
		echo "kernel warning"
	elif grep -q '^not ok ' "$1"; then
		echo "a check failed"
	elif [ -s "$1.errors" ] || ! grep -q '^done$\|^skip ' "$1"; then
		echo "error in the script"
	elif ! grep -q '^ok \|^skip ' "$1"; then
		echo "it checked nothing"
	fi
}

explain() {
	cat "$1" "$1.errors"
	grep -aE -m 1 -A 40 "$WARNINGS" "$1.console" || tail -n 15 "$1.console"
}

try() {
	log=$VM/$1.log began=$(date +%s) number=$((passed + failed + skipped + 1))
	CONSOLE_START=$(wc -c <"$VM/console.out")
	perform "$1" >"$log" 2>"$log.errors" || true
	# The boot that all tests share counts for each of them.
	{
		grep -aE -A 40 "$WARNINGS" "$VM/boot.console" || true
		tail -c +$((CONSOLE_START + 1)) "$VM/console.out"
	} >"$log.console"

	why=$(fault "$log")
	if [ -n "$why" ]; then
		explain "$log" | sed 's/^/    /'
		echo "not ok $number $1 # $why"
		failed=$((failed + 1))
		return
	fi
	[ "${V:-}" != 1 ] || sed '/^done$/d; s/^/    /' "$log"
	if grep -q '^skip ' "$log"; then
		echo "ok $number $1 # SKIP $(sed -n 's/^skip //p' "$log")"
		skipped=$((skipped + 1))
	else
		echo "ok $number $1 # $(grep -c '^ok ' "$log") checks, $(($(date +%s) - began)) s"
		passed=$((passed + 1))
	fi
}

[ $# -gt 0 ] || set -- '*'
for pattern; do
	[ -n "$(pick "$pattern")" ] || die "no test matches '$pattern'"
done
case ${DEBIAN:=12} in
12) suite=bookworm ;;
13) suite=trixie ;;
*) die "DEBIAN takes 12 or 13" ;;
esac
is_debian_12 || die "this needs a Debian 12 host"
[ "$(id -u)" = 0 ] || die "this needs root, to install packages in the guest's files"
need build-essential rsync mmdebstrap qemu-system-x86 e2fsprogs

BASE=$("$HERE/base.sh" "$suite")
WORK=$CACHE/distro/work-$suite-$(echo "$TOP" | cksum | cut -d ' ' -f 1)
VM=$WORK/vm
mkdir -p "$WORK"
exec 9>"$WORK/lock"
flock 9
"$HERE/image.sh" "$BASE" "$WORK"

rm -rf --one-file-system "$VM"
mkdir "$VM"
trap machine_stop EXIT
trap 'exit 130' INT TERM HUP
echo "# Debian $DEBIAN with Linux $(ls "$WORK/root/lib/modules"); the logs are in $VM"
machine_start
cp "$VM/console.out" "$VM/boot.console"

passed=0 failed=0 skipped=0
for name in $(pick "$@"); do
	try "$name"
done
summary $passed $failed $skipped
