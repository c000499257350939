#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's first process: set up the simulated board, run one script, power off.

export PATH=/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C TMPDIR=/run/tmp
[ -f "$RIG_ENV" ] || busybox poweroff -f
# shellcheck source=/dev/null
. "$RIG_ENV"
PATH=$MODULES/bin:$PATH
export TOP MODULES BOARD SCENARIOS="$TOP/tests/scenarios"

busybox mount -t proc proc /proc
busybox mount -t sysfs sysfs /sys
busybox mount -t devtmpfs dev /dev
busybox mount -t debugfs debugfs /sys/kernel/debug 2>/dev/null
busybox mount -t tmpfs run /run
busybox mkdir -m 1777 $TMPDIR

# shellcheck source=tests/rig/lib.sh
. "$TOP/tests/rig/lib.sh"

export HDQ_MASTER=hdq_uart HDQ_NODE=/board/uart/hdq
[ ! -d /sys/firmware/devicetree/base/hdq@20000000 ] || HDQ_MASTER=omap_hdq HDQ_NODE=/hdq@20000000

# The models first, so that the buses find their chips in place.
load bq_sim
aliases=
for file in /sys/bus/platform/devices/*:*/modalias /sys/bus/platform/devices/*/modalias; do
	peek "$file"
	case $V in *bq-power,sim-*) aliases="$aliases $V" ;; esac
done
# shellcheck disable=SC2086
modprobe ${MODULES:+-d "$MODULES"} -qa $aliases

if [ "$SCRIPT" = shell ]; then
	start
	echo "Board $BOARD. Supplies: $PS; knobs: $SIM. Try plug, unplug, soc 20; exit ends it."
	cd $PS && BAT=$BAT CHG=$CHG ENV=$TOP/tests/rig/lib.sh PS1='bq-power# ' \
		busybox setsid -c busybox sh -i
	busybox poweroff -f
fi

echo "RIG begin"
(
	# shellcheck source=/dev/null
	. "$SCRIPT"
	[ -z "$omitted" ] || skip "$omitted"
	echo "RIG end $checks $failures"
)

# kmemleak reports what stays unreferenced over two scans and five seconds.
leaks=/sys/kernel/debug/kmemleak
if [ -e $leaks ]; then
	wait_s 6
	{ echo scan >$leaks && echo scan >$leaks; } 2>/dev/null
	busybox cat $leaks
fi

# gcov's files claim to be empty, so they are copied before tar sees them.
if [ -n "$COVERAGE" ]; then
	cd /sys/kernel/debug/gcov"${MODULES%/root}"/src &&
		find drivers tests/kunit -name '*.gcda' 2>/dev/null | while read -r file; do
			[ -d "$TMPDIR/gcov/${file%/*}" ] || mkdir -p "$TMPDIR/gcov/${file%/*}"
			cat "$file" >"$TMPDIR/gcov/$file"
		done
	tar -czf - -C $TMPDIR/gcov . | base64 -w 200 | sed 's/^/GCOV /'
fi

echo "RIG halt"
if [ -e $TMPDIR/reboot ]; then
	busybox reboot -f
elif [ -e $TMPDIR/halt ]; then
	busybox halt -f
fi
busybox poweroff -f
