# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each word of the manual's table of who keeps a limit is shown by bqctl, and holds on the cell.
# boards: bq25601+bq27501 bq25601+bq26500 bq25601+max17042 bq25601+max17048 bq25601 bq27530 bq27501
# boards: bq256xx+bq27501 bq25890+bq27501 rt9467+bq27501 rt9471+bq27501 bq24190+bq27501
# boards: max77976+bq27501 bq25890-read-back+bq27501

. "$SCENARIOS/protection.inc"
ALL="driver driver driver driver"
BY_CHIP="chip chip nobody chip"
LIMITS_ONLY="chip chip nobody nobody"
NONE="nobody nobody nobody nobody"

start_board
case $BOARD in
bq25601+max17048) prove "driver driver nobody driver" "$BY_CHIP" "$BY_CHIP" ;;
bq25601+* | bq256xx+* | rt9467+*) prove "$ALL" "$BY_CHIP" "$BY_CHIP" ;;
bq25601) prove "driver driver nobody nobody" "$LIMITS_ONLY" "$LIMITS_ONLY" ;;
bq25890*)
	# The driver of Linux 6.1 has no control, which is as if no charger were linked.
	if ! writable constant_charge_current; then
		prove "$NONE" "$NONE" "$NONE"
	elif [ "$BOARD" = bq25890-read-back+bq27501 ]; then
		prove "driver driver nobody nobody" "$LIMITS_ONLY" "$LIMITS_ONLY"
	else
		prove "$ALL" "$BY_CHIP" "$BY_CHIP"
	fi
	;;
bq27530) prove "$ALL" "$LIMITS_ONLY" "$LIMITS_ONLY" ;;
rt9471+*) prove "$ALL" "$BY_CHIP" "$NONE" ;;
bq24190+*)
	shown "$ALL" "$NONE" "$LIMITS_ONLY"
	while_running driver driver driver driver
	# The driver of Linux 7.3 no longer resets the chip at the start of a sleep.
	case $(uname -r) in
	6.1.* | 6.12.*) while_asleep nobody nobody nobody nobody ;;
	*) omit "this kernel's driver does not reset the chip for a sleep" ;;
	esac
	while_powered_off chip chip nobody nobody
	;;
max77976+*) prove "driver nobody nobody nobody" "chip nobody nobody nobody" "chip nobody nobody nobody" ;;
*) prove "$NONE" "$NONE" "$NONE" ;;
esac
