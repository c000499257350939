#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh WORK BOARD SCRIPT [NAME=VALUE...]: boot the kernel of a work directory
# (see modules.sh) on a simulated board and run SCRIPT there; "shell" for SCRIPT
# is interactive. The console goes to standard output.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

work=$1 board=$2 script=$3
shift 3
[ -f "$TOP/tests/boards/$board.dts" ] || die "no board '$board'; there are:" \
	"$(cd "$TOP/tests/boards" && echo ./*.dts | sed 's|\./||g; s|\.dts||g')"
run=$(mktemp -d "$work/run.XXXXXX")
trap 'rm -rf "$run"' EXIT
trap 'exit 130' INT TERM

# header KEY: the values of the script's "# KEY:" lines.
header() {
	[ ! -f "$script" ] || sed -n "s/^# $1: *//p" "$script"
}

# make_dtb [FILE]: the board with the script's additions, on top of a machine's source.
make_dtb() {
	{ cat "$@" /dev/null && echo "#include \"$board.dts\"" && header dt; } |
		"$TOP/tests/bsp/make-dtb.sh" "$work/kernel/source" "$board" "$run/board.dtb"
}

# write_env NAME=VALUE...: what init.sh needs to know.
write_env() {
	for pair in BOARD="$board" SCRIPT="$script" "$@"; do
		printf "%s='%s'\n" "${pair%%=*}" "${pair#*=}"
	done >"$run/env"
}

limit=$(header timeout)
limit=${limit:-120}
cmdline="loglevel=7 log_buf_len=1M panic=-1 kunit.enable=1 printk.devkmsg=on $(header cmdline)"

case $work in
*-arm)
	# shellcheck source=tests/rig/qemu.sh
	. "$RIG/qemu.sh"
	exit
	;;
esac

# There, kmemleak does not know the memory of modules, and complains of every one.
if grep -q '^6\.1\.' "$work/kernel/include/config/kernel.release"; then
	cmdline="$cmdline kmemleak=off"
fi

make_dtb
write_env TOP="$TOP" MODULES="$work/root" KERNEL_SOURCE="$work/kernel/source" "$@"
# shellcheck disable=SC2086
set -- "$work/kernel/linux" mem=256M dtb="$run/board.dtb" uml_dir="$run" umid=u \
	rootfstype=hostfs ro con=null init="$RIG/init.sh" RIG_ENV="$run/env" $cmdline
if [ "$script" = shell ]; then
	# Real time, or the clock would race ahead while the shell waits for a key.
	setsid -w "$@" con0=fd:0,fd:1 loglevel=4 || :
else
	cr=$(printf '\r')
	# It ends by killing its process group, and wants a pipe for its output.
	setsid -w timeout -s KILL "$limit" "$@" time-travel=inf-cpu con0=null,fd:1 </dev/null 2>&1 |
		while IFS= read -r line; do
			printf '%s\n' "${line%"$cr"}"
			# A reboot starts the kernel again; without this file it only powers off.
			case $line in *'reboot: Restarting'*) rm "$run/env" ;; esac
		done
fi
