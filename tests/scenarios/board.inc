# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios of bq_board.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/bq25601.inc"
DEVICES=/sys/bus/i2c/devices
CONTROLLER=/sys/bus/platform/drivers/bq-sim-i2c
modprobe_with "$TOP/drivers/modprobe.conf"

# pair PARAMETER...: a later parameter replaces one of these.
pair() {
	"$TMPDIR/modprobe" bq_board bus=0 chips=bq25601,bq27501 charge_ua=1000000 \
		charge_uv=4200000 "$@" 2>/dev/null
}

# clients NAMES: just these I2C clients exist.
clients() {
	same "clients" "$(find $DEVICES/ -name '*-00*' | sed 's|.*/||' | sort | xargs)" "$1"
}

# bq_check STATUS: its report is in the file "out".
bq_check() {
	busybox sh "$TOP/tools/bq-check" >out 2>&1
	same "bq-check" $? "$1"
}
