# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# The words of the tests. A test runs on the host, so that it can go on while the guest sleeps.
# It ends at the first check that fails.

PS=/sys/class/power_supply
BAT=$PS/bq27501-0
CHG=$PS/bq25601-charger-0
SIM=/sys/kernel/debug/bq-sim/board
PACK=/sys/kernel/debug/bq-sim/pack

# The charger's settings for the cell of guest/etc/modprobe.d/board.conf. By the data sheet, VREG
# is 3.856 V and steps of 32 mV, and ICHG has steps of 60 mA; the limits are rounded down.
FULL_UV=$((3856000 + 10 * 32000))
FULL_UA=$((16 * 60000))
# The rescue setting is the lowest VREG, and the pre-charge current.
RESCUE_UV=3856000
RESCUE_UA=$((2 * 60000))

pass() {
	echo "ok $*"
}

# fail WHAT [DETAILS]
fail() {
	echo "not ok $1"
	[ $# = 1 ] || echo "$2" | sed 's/^/# /'
	exit 1
}

skip() {
	echo "skip $*"
	exit 0
}

note() {
	echo "# $*"
}

# same WHAT VALUE EXPECTED
same() {
	[ "$2" = "$3" ] || fail "$1 is '$3'" "It is '$2'."
	pass "$1 is '$3'"
}

# run COMMAND: a step in the guest that has to succeed. $OUT is what it has printed.
run() {
	OUT=$(guest "set -e; $1") || fail "$1" "$OUT"
}

# exits STATUS COMMAND
exits() {
	OUT=$(guest "$2")
	[ $? = "$1" ] || fail "'$2' has the status $1" "$OUT"
	pass "'$2' has the status $1"
}

# says REGEX and omits REGEX are about the output of the last command.
says() {
	echo "$OUT" | grep -Eq -- "$1" || fail "it says '$1'" "$OUT"
	pass "it says '$1'"
}

omits() {
	! echo "$OUT" | grep -E -- "$1" || fail "it does not say '$1'"
	pass "it does not say '$1'"
}

printed() {
	OUT=$(guest "$1")
	[ "$OUT" = "$2" ] || { sleep 0.5 && false; }
}

# prints COMMAND TEXT: soon. Without an interrupt, the drivers notice a change at their next poll.
prints() {
	within_s 45 printed "$1" "$2"
	same "$1" "$OUT" "$2"
}

# is FILE VALUE
is() {
	prints "cat $1" "$2"
}

# put FILE VALUE...: one value for each file.
put() {
	while [ $# -gt 0 ]; do
		run "/bin/echo '$2' >$1"
		shift 2
	done
}

# load_board [PARAMETER...]: give the drivers the charger and the gauge on the PC's own bus.
load_board() {
	run "modprobe bq_board bus=bq-sim $*"
	is $BAT/present 1
}

plug() {
	put $SIM/adapter 2
	is $CHG/online 1
}

charger_has() {
	OUT=$(tr -d '\0' <"$VM/outside" | awk -v knob="bq25601/$1" '$1 == knob { print $2; exit }')
	[ "$OUT" = "$2" ]
}

# charger KNOB VALUE...: the model, as the host sees it. A running driver gets some time.
charger() {
	while [ $# -gt 0 ]; do
		charger_has "$1" "$2" || ! machine_is running || within_s 30 charger_has "$1" "$2"
		same "the charger's $1" "$OUT" "$2"
		shift 2
	done
}

# meanwhile KNOB VALUE...: change the board while the guest sleeps or is off.
meanwhile() {
	printf '%s %s\n' "$@" | dd of="$VM/outside" bs=512 seek=1 conv=notrunc status=none
}

# console: what the kernel has said since the test began.
console() {
	tail -c +"$((CONSOLE_START + 1))" "$VM/console.out" | tr -d '\r'
}

has_logged() {
	[ "$(console | grep -ac -- "$1")" -gt "$2" ]
}

# logging REGEX COMMAND...: run the command, and wait until the kernel says that once more.
logging() {
	_regex=$1 _count=$(console | grep -ac -- "$1")
	shift
	"$@"
	within_s 600 has_logged "$_regex" "$_count" || fail "the kernel says '$_regex'"
	pass "the kernel says '$_regex'"
}

# stop_with VERB STATE: the agent has to answer first, since it may never run again.
stop_with() {
	run "(sleep 1; systemctl $1) >/dev/null 2>&1 &"
	within_s 120 machine_is "$2" || fail "'systemctl $1' leaves the machine $2"
	pass "'systemctl $1' leaves the machine $2"
}

suspend_to_ram() {
	put /sys/power/mem_sleep deep
	stop_with suspend suspended
}

# logind refuses another request until it has finished with this sleep.
settle() {
	prints "systemctl list-jobs --no-legend | wc -l" 0
}

wake() {
	logging 'PM: suspend exit' monitor system_wakeup
	settle
}

switch_on() {
	monitor system_reset
	monitor cont
}

# booting COMMAND...: the command leads to a new boot, which this waits for.
booting() {
	_boots=$(boots)
	"$@"
	await_boot "$_boots" || fail "the guest boots"
	pass "the guest boots"
}

# upower_says DEVICE FIELD VALUE, where DEVICE is "daemon" or a supply's name.
upower_says() {
	_ask="upower -i \$(upower -e | grep '_$(echo "$1" | tr - _)$')"
	[ "$1" != daemon ] || _ask="upower -d | sed -n '/^Daemon/,\$p'"
	prints "$_ask | sed -n 's/^ *$2: *//p'" "$3"
}
