# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What scenarios are written in; runs in the guest, under dash or busybox.
# Starting a program is slow there, so these use shell built-ins and leave
# their result in $V.

PS=/sys/class/power_supply
SIMS=/sys/kernel/debug/bq-sim
SIM=$SIMS/board
checks=0
failures=0
omitted=

# --- KTAP ---

pass() {
	checks=$((checks + 1))
	echo "    ok $checks $1"
}

# fail WHAT [WHY]
fail() {
	checks=$((checks + 1)) failures=$((failures + 1))
	echo "    not ok $checks $1"
	[ $# -lt 2 ] || echo "    # $2"
}

note() {
	echo "    # $*"
}

# skip WHY: end the scenario as skipped.
skip() {
	echo "RIG skip $*"
	exit 0
}

# omit WHY: one part cannot run. The rest does, and if that passes, the scenario counts as skipped.
omit() {
	note "$*"
	omitted=${omitted:-$*}
}

# check WHAT COMMAND...
check() {
	_what=$1
	shift
	if "$@"; then pass "$_what"; else fail "$_what" "false: $*"; fi
}

# not COMMAND...: it runs and fails. A missing program does not count, nor does an error of grep.
not() {
	"$@"
	case $?:$1 in 0:* | 126:* | 127:* | 2:grep) false ;; *) true ;; esac
}

# same WHAT GOT WANTED
same() {
	if [ "$2" = "$3" ]; then pass "$1: $3"; else fail "$1: $3" "got '$2'"; fi
}

# within WHAT GOT MIN MAX
within() {
	if [ "$2" -ge "$3" ] 2>/dev/null && [ "$2" -le "$4" ]; then
		pass "$1: $2 is in $3..$4"
	else
		fail "$1: in $3..$4" "got '$2'"
	fi
}

# --- Files ---

# must_exist FILE: if it does not, the scenario has failed and this is false.
must_exist() {
	[ -e "$1" ] || { fail "$1 exists" && false; }
}

# peek FILE: as get, for a file that may be missing, which then is "unreadable" too.
peek() {
	{ read -r V <"$1"; } 2>/dev/null || V=unreadable
	case $V in
	*\[*\]*) V=${V#*\[} && V=${V%%\]*} ;;
	esac
}

# get FILE: its first line; of "a [b] c" only "b"; "unreadable" on an error. It has to exist.
get() {
	peek "$1"
	[ "$V" != unreadable ] || must_exist "$1" || :
}

# try FILE VALUE: a write that may fail, to a file that has to exist; true if it worked.
try() {
	must_exist "$1" && { echo "$2" >"$1"; } 2>/dev/null
}

# put FILE VALUE: a write that has to work.
put() {
	try "$1" "$2" || fail "write '$2' to $1"
}

# is FILE VALUE
is() {
	get "$1"
	same "${1#"${1%/*/*}"/}" "$V" "$2"
}

# between FILE MIN MAX
between() {
	get "$1"
	within "${1#"${1%/*/*}"/}" "$V" "$2" "$3"
}

# refuses FILE VALUE [ERROR]: it exists and the write fails, with this text in its message.
refuses() {
	if [ ! -e "$1" ]; then
		V="no such file"
	elif [ $# -lt 3 ]; then
		{ echo "$2" >"$1"; } 2>/dev/null && V=accepted || V=refused
	elif V=$(env echo "$2" 2>&1 >"$1"); then
		V=accepted
	else
		case $V in *"$3"*) V=refused ;; esac
	fi
	same "'$2' to ${1##*/}" "$V" refused
}

# no_data FILE: it exists, and reading it gives ENODATA.
no_data() {
	V=$(cat "$1" 2>&1)
	same "${1##*/}" "${V##*: }" "No data available"
}

# read_fails FILE: true if it exists and cannot be read.
read_fails() {
	[ -e "$1" ] && ! cat "$1" >/dev/null 2>&1
}

# absent FILE: true if its directory exists and the file does not.
absent() {
	[ -d "${1%/*}" ] && [ ! -e "$1" ]
}

# --- Time, which is virtual ---

now_ms() {
	get $SIMS/now_ms
}

wait_ms() {
	echo "$1" >$SIMS/sleep_ms
}

wait_s() {
	wait_ms $(($1 * 1000))
}

# becomes FILE VALUE SECONDS [STEP_MS]: within that time. The file may appear meanwhile.
becomes() {
	_left=$(($3 * 1000)) _step=${4:-$(($3 * 20))}
	while peek "$1" && [ "$V" != "$2" ] && [ "$_left" -gt 0 ]; do
		wait_ms "$_step"
		_left=$((_left - _step))
	done
	[ "$V" != unreadable ] || [ -e "$1" ] || V="no such file"
	same "${1#"${1%/*/*}"/} within $3 s" "$V" "$2"
}

# suspend_for SECONDS: sleep until then or an earlier wake-up; $V is the time in ms.
suspend_for() {
	now_ms
	_from=$V
	echo 0 >/sys/class/rtc/rtc0/wakealarm
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	try /sys/power/state mem && _status=0 || _status=1
	now_ms
	V=$((V - _from))
	return "$_status"
}

# --- The simulated board ---

# knobs DIRECTORY KNOB VALUE...: set knobs of the board or of one model.
knobs() {
	_knobs=$1
	shift
	while [ $# -gt 1 ]; do
		put "$_knobs/$1" "$2"
		shift 2
	done
	[ $# = 0 ] || fail "the knob $1 is given a value"
}

# sim KNOB VALUE...: as in "sim temp 250 bq25601/fail_count 1".
sim() {
	knobs "$SIM" "$@"
}

# soc PERCENT: the cell's true state of charge.
soc() {
	sim soc_ppm $(($1 * 10000))
}

plug() {
	sim adapter 2
}

plug_usb() {
	sim adapter 1
}

unplug() {
	sim adapter 0
}

# later MS KNOB VALUE: set a knob then, also if the system is asleep by that
# time. With "suspend" for MS it is set at the last moment before the next sleep.
later() {
	put "$SIM/later" "$1 $2 $3"
}

# at_power_off KNOB VALUE: check a knob after the drivers have shut down.
at_power_off() {
	put "$SIM/later" "off $1 $2"
	pass "at power-off, $1 is checked for $2"
}

# while_off KNOB VALUE: after the power-off, set a knob and let 200 s pass.
while_off() {
	put "$SIM/later" "off-set $1 $2"
}

# while_off_between KNOB MIN MAX: check a knob after the while_off calls so far.
while_off_between() {
	put "$SIM/later" "off-at-least $1 $2"
	put "$SIM/later" "off-at-most $1 $3"
	pass "while off, $1 is checked for $2..$3"
}

# dt_set NODE PROPERTY [CELL...], dt_del NODE PROPERTY: for the next probe.
dt_set() {
	put $SIMS/dt "set $*"
}

dt_del() {
	must_exist "/sys/firmware/devicetree/base$1/$2"
	put $SIMS/dt "del $*"
}

# overlay_apply SOURCE: the body of a device-tree overlay. overlay_remove takes the last away.
overlay_apply() {
	echo "/dts-v1/; /plugin/; $1" | dtc -q -@ -o "$TMPDIR/overlay.dtbo" - || fail "compile an overlay"
	dd if="$TMPDIR/overlay.dtbo" of=$SIMS/overlay bs=64k 2>/dev/null || fail "apply an overlay"
}

overlay_remove() {
	put $SIMS/overlay 0
}

# events SUPPLY: its change events so far, and in $EVENT_MS the time of the last.
# The supply has to exist, or to have sent an event before it went.
events() {
	V=0 EVENT_MS=0
	while read -r _name _count _ms; do
		# shellcheck disable=SC2034
		[ "$_name" != "$1" ] || V=$_count EVENT_MS=$_ms
	done <$SIMS/events
	[ "$V" != 0 ] || [ -e "$PS/$1/type" ] || fail "there is a supply '$1'"
}

# --- Drivers ---

load() {
	modprobe ${MODULES:+-d "$MODULES"} "$@" || fail "modprobe $*"
}

unload() {
	rmmod "$@" || fail "rmmod $*"
}

# modprobe_with SETTINGS: make $TMPDIR/modprobe, which the kernel uses too, read those.
modprobe_with() {
	# shellcheck disable=SC2016
	printf '#!/bin/sh\nPATH=%s:$PATH exec /sbin/modprobe -d %s -C %s "$@"\n' \
		"$TMPDIR" "$MODULES" "$1" >"$TMPDIR/modprobe"
	chmod +x "$TMPDIR/modprobe"
	put /proc/sys/kernel/modprobe "$TMPDIR/modprobe"
}

# start: load the drivers of $BOARD, wait for its supplies and find them.
start() {
	case $BOARD in *bq25601*) load bq25601_charger ;; esac
	case $BOARD in *bq275*) load bq275xx_battery ;; esac
	case $BOARD in *bq265*) load bq2650x_battery && load "$HDQ_MASTER" ;; esac
	wait_s 3
	supplies
}

# supplies: set $BAT and $CHG to the directories of the first battery and charger.
supplies() {
	BAT='' CHG=''
	for _dir in "$PS"/*; do
		peek "$_dir/type"
		case $V:$_dir in
		Battery:*) BAT=${BAT:-$_dir} ;;
		USB:*-charger*) CHG=${CHG:-$_dir} ;;
		esac
	done
}

# log_mark: logged() counts from here.
log_mark() {
	dmesg -c >/dev/null
}

# logged REGEX COUNT: so many kernel messages match.
logged() {
	same "log lines with '$1'" "$(dmesg | grep -Ec -- "$1")" "$2"
}
