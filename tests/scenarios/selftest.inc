# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# Shared by the scenarios of bqctl selftest.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/others.inc"
REPORT=bqctl-selftest.txt
DELAY_MS=2000

case $BOARD in
*bq265*) GAUGE=$SIM/bq2650x ;;
*) GAUGE=$MODEL ;;
esac

# begin: the drivers of the board, on an adapter, with the cell far from full.
begin() {
	soc 35
	case $BOARD in
	bq25601+max*) load bq25601_charger && load_other ;;
	bq25601* | bq2[67]5*) ;;
	*) load_other ;;
	esac
	start
	plug
	wait_s 8
}

# state: in $V, every setting of the chips and the drivers, and the counts of lasting writes.
state() {
	_state=
	for _file in "$SIM"/bq25601/reg0[0-7] "$SIM"/bq25601/input_cuts "$SIM"/other/settings \
		"$SIM"/bq275*/flash_writes "$SIM"/bq275*/flash_sum "$SIM"/bq275*/erases \
		"$SIM"/bq275*/unseals "$SIM"/bq275*/resets "$SIM"/bq275*/enabled "$SIM"/bq275*/half \
		"$SIM"/bq275*/usb_code "$SIM"/bq2650x/pulses "$SIM"/bq2650x/dones \
		"$SIM"/bq2650x/nac_writes "$SIM"/bq2650x/*_resets "$SIM"/bq2650x/ships \
		"$PS"/*/charge_behaviour "$PS"/*/charge_limit_reason "$PS"/*/input_limit_reason \
		"$PS"/*/constant_charge_current "$PS"/*/charge_control_*_threshold; do
		[ ! -e "$_file" ] || { get "$_file" && _state="$_state ${_file##*/}=$V"; }
	done
	V=$_state
}

# unchanged OLD_STATE
unchanged() {
	state
	if [ -n "$V" ] && [ "$V" = "$1" ]; then
		pass "every setting is as before"
	else
		fail "settings" "'$1' became '$V'"
	fi
}

# operate: do what bqctl asks for, after $DELAY_MS. Its output goes to the file "out".
operate() {
	while IFS= read -r _line; do
		echo "$_line"
		case $_line in
		*"Please unplug"*) later "$DELAY_MS" adapter 0 ;;
		*"or unplug it"*) get "$SIM/adapter" && later "$DELAY_MS" adapter $((2 - V)) ;;
		*"Please plug"*) later "$DELAY_MS" adapter 2 ;;
		esac
	done >out
}

# timed STATUS ARGUMENT...: a run with an operator, which ends so and within five minutes.
timed() {
	_status=$1
	shift
	now_ms && _began=$V
	{ ${AS:-command} bqctl selftest "$@" 2>&1 </dev/null; echo $? >status; } | ${OPERATOR:-operate}
	now_ms
	within "ms of the run" $((V - _began)) 0 300000
	get status
	same "bqctl selftest $*" "$V" "$_status"
	sed 's/^/[bqctl] /' out
	[ "$V" = "$_status" ] || grep -E '^FAIL|needed|^bqctl' out | sed 's/^/    # /'
}

# selftest STATUS ARGUMENT...: such a run, which also leaves everything as it was.
selftest() {
	state && _before=$V
	timed "$@"
	wait_s 3
	unchanged "$_before"
}

# names REGEX: the last run has failed in this step alone.
names() {
	says "^FAIL $1"
	same "failed steps" "$(grep -c ^FAIL out)" 1
}

# reports REGEX
reports() {
	check "the report has '$1'" grep -Eq -- "$1" "$REPORT"
}
