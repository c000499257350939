# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# Shared by the scenarios of the HDQ gauges.

G=$SIM/bq2650x
CHIP=${BOARD##*+}
NODE=$HDQ_NODE/gauge
W1=/sys/bus/w1/devices
SLAVE=01-000000000000
[ "$HDQ_MASTER" = omap_hdq ] || SLAVE=01-484451000000

# pack KNOB VALUE...: set knobs of the gauge's model.
pack() {
	knobs "$G" "$@"
}

# fresh: long enough for the chip to measure, and for the last snapshot to expire.
fresh() {
	wait_ms 2100
}

# watch SECONDS STEP: pass the time as a desktop would, reading the battery now and then.
watch() {
	_until=$1
	while [ "$_until" -gt 0 ]; do
		wait_s "$2"
		get "$BAT/capacity"
		_until=$((_until - $2))
	done
}

# rebind: probe again, with the same modules. The bus's own search would race with that.
rebind() {
	put $W1/w1_bus_master1/w1_master_search 0
	put $W1/w1_bus_master1/w1_master_remove $SLAVE
	put $W1/w1_bus_master1/w1_master_add $SLAVE
	supplies
}

# commands: in $V, how many of WRTNAC, DONE, PRST, FRST and SHIP the gauge has run.
commands() {
	_all=
	for _knob in nac_writes dones partial_resets full_resets ships; do
		get "$G/$_knob"
		_all="$_all${_all:+ }$V"
	done
	V=$_all
}

# ran WHAT "WRTNAC DONE PRST FRST SHIP"
ran() {
	commands
	same "$1" "$V" "$2"
}

# wire_of COMMAND...: in $V, the bytes that it puts on the bus.
wire_of() {
	pack wire 0
	"$@"
	get "$G/wire"
}

# spoil FAULT N: do that to the n-th command from now.
spoil() {
	case $1 in
	lost) pack fail_mode 0 fail_skip $(($2 - 1)) fail_count 1 ;;
	zeros) pack fail_mode 2 fail_skip $(($2 - 1)) fail_count 2 ;;
	burst) pack fail_mode 1 fail_skip $(($2 - 1)) fail_count 6 ;;
	gone) pack fail_mode 0 fail_skip $(($2 - 1)) fail_count -1 ;;
	data) pack flip_data 2 flip_command 0 flip_in "$2" ;;
	command) pack flip_data 0 flip_command 1 flip_in "$2" ;;
	esac
}

mend() {
	pack fail_count 0 flip_in 0
}

# start_in_tree: the kernel's own driver reads a resting pack of 8000 counts.
start_in_tree() {
	sim load_ma 0
	pack lenient 1 nac 8000
	load bq27xxx_battery_hdq
	load "$HDQ_MASTER"
	wait_s 3
	supplies
}
