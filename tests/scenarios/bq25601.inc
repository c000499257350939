# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios that have a bq25601.

CHIP=$SIM/bq25601
NODE=/i2c/charger@6b
DRIVER=/sys/bus/i2c/drivers/bq25601-charger
CLIENT=0-006b

chip() {
	knobs "$CHIP" "$@"
}

unbind() {
	[ ! -e $DRIVER/$CLIENT ] || put $DRIVER/unbind $CLIENT
}

# try_bind: true if probe worked.
try_bind() {
	try $DRIVER/bind $CLIENT
}

rebind() {
	unbind
	try_bind || fail "probe"
	wait_s 1
	supplies
}

# reg NN MASK VALUE: bits of a register, as the data sheet's map has them.
reg() {
	get "$CHIP/reg$1"
	same "REG$1 & $2" $((V & $2)) $(($3))
}

# programmed UV UA ENABLED: what the chip is set to.
programmed() {
	get "$CHIP/vreg_uv" && _got=$V
	get "$CHIP/ichg_ua" && _got="$_got $V"
	get "$CHIP/enabled"
	same "chip's voltage, current, enable" "$_got $V" "$*"
}
