# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Our gauge keeps what it can on each of the kernel's own chargers, and leaves it as it was.
# boards: bq24190+bq27501 bq256xx+bq27501 bq25890+bq27501 bq25890-read-back+bq27501
# boards: bq25980+bq27501 max77976+bq27501 rt9467+bq27501 rt9471+bq27501

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

# What the chip is to hold, as "voltage current enable", by its steps and the battery node:
#   OWN	     under its driver alone
#   NORMAL   within the node's 4.2 V and 1 A
#   HELD     during a hold; the same as NORMAL if it cannot be stopped
#   RESCUE   for a hot cell, when the host may stop
#   AT_80    for a threshold of 80 %, when the host may stop
# REGISTERS are those that these are in.
case $BOARD in
bq24190*)
	ADDRESS=0x6b REGISTERS='1 2 4' OWN='4192000 1472000 1' NORMAL='4192000 960000 1'
	HELD='4192000 960000 0' RESCUE='4192000 512000 1' AT_80=$NORMAL
	;;
bq256xx*)
	ADDRESS=0x6b REGISTERS='1 2 4' OWN='4208000 2040000 1' NORMAL='4176000 960000 1'
	HELD='4176000 960000 0' RESCUE='3856000 120000 1' AT_80='4016000 960000 1'
	;;
bq25890-read-back*)
	ADDRESS=0x6a REGISTERS='4 6' OWN='4208000 2048000 1' NORMAL='4192000 960000 1'
	HELD=$NORMAL RESCUE=$NORMAL
	;;
bq25890*)
	ADDRESS=0x6a REGISTERS='4 6' OWN='4192000 1472000 1' NORMAL='4192000 960000 1'
	HELD='4192000 0 1' RESCUE='3856000 64000 1' AT_80='4032000 960000 1'
	;;
bq25980*)
	OWN='8800000 8100000 1' NORMAL=$OWN HELD=$OWN RESCUE=$OWN
	;;
max77976*)
	ADDRESS=0x6b REGISTERS=0x18 OWN='4200000 1500000 1' NORMAL='4200000 1000000 1'
	HELD=$NORMAL RESCUE=$NORMAL
	;;
rt9467*)
	ADDRESS=0x5b REGISTERS='2 4 7' OWN='4200000 2000000 1' NORMAL='4200000 1000000 1'
	HELD='4200000 1000000 0' RESCUE='3900000 900000 1' AT_80='4040000 1000000 1'
	;;
rt9471*)
	ADDRESS=0x53 REGISTERS='2 7 8' OWN='4200000 2000000 1' NORMAL='4200000 1000000 1'
	HELD='4200000 1000000 0' RESCUE='3900000 100000 1' AT_80='4040000 1000000 1'
	;;
esac

holds() {
	get "$CHIP/vreg_uv" && got=$V
	get "$CHIP/ichg_ua" && got="$got $V"
	get "$CHIP/enabled"
	same "chip's voltage, current, enable" "$got $V" "$1"
}

# Prints all that can be set in the chip. The bq25601's model shows its registers one by one.
settings() {
	if [ -e "$CHIP/settings" ]; then cat "$CHIP/settings"; else cat "$CHIP"/reg0[1-7] | xargs; fi
}

start_gauge() {
	load bq275xx_battery
	wait_s 5
	BAT=$PS/bq27501-0
}

# Both drivers start again on the registers as they are now.
crash() {
	saved=''
	for register in $REGISTERS; do
		saved="$saved $register=$(busybox i2cget -f -y 0 "$ADDRESS" "$register")"
	done
	unload bq275xx_battery "$OTHER_MODULE"
	for pair in $saved; do
		busybox i2cset -y 0 "$ADDRESS" "${pair%=*}" "${pair#*=}"
	done
	sim temp 250
	load_other
	start_gauge
}

# is_held: after the time that a hold may take.
is_held() {
	wait_s 15
	holds "$HELD"
	[ "$HELD" = "$NORMAL" ] || is "$SIM/current_ua" 0
}

is_normal() {
	wait_s 15
	holds "$NORMAL"
	flowing 900000 2100000
}

soc 30
load_other
case $BOARD in
bq25980*) knobs "$CHIP" watchdog 0 && put "$OTHER/status" Charging ;;
max77976*) put "$OTHER/constant_charge_current" 1500000 ;;
esac
note "the drivers of Linux 6.1 offer less"
case $BOARD in
bq256xx*) writable charge_type || HELD='4176000 0 1' ;;
bq25890*) writable constant_charge_current || NORMAL=$OWN HELD=$OWN RESCUE=$OWN ;;
esac
plug
wait_s 5
holds "$OWN"
before=$(settings)
log_mark
start_gauge
is_normal

note "hot and cold"
for temp in 550 -50; do
	sim temp $temp
	is_held
	wait_s 300
	is_held
	sim temp 250
	is_normal
done

if [ "$HELD" = "$NORMAL" ]; then
	note "it cannot be stopped, so the controls are refused"
	refuses "$BAT/charge_control_end_threshold" 80
	refuses "$BAT/charge_behaviour" inhibit-charge
	logged "not enforced" 1
	sleeps 600
	is_normal
else
	note "a threshold, and inhibit-charge"
	put "$BAT/charge_control_end_threshold" 80
	set_soc 79
	becomes "$BAT/status" "Not charging" 600
	is "$BAT/capacity" 80
	is_held
	set_soc 30
	is_normal
	put "$BAT/charge_behaviour" inhibit-charge
	is_held
	put "$BAT/charge_behaviour" auto
	is_normal

	note "asleep, with the threshold and then with a cold cell"
	sim load_ma 5
	if [ "$OTHER_MODULE" = bq24190_charger ]; then
		logged "no limit of the battery holds while the system sleeps" 1
		set_soc 81
		is_held
		sleeps 600
		is_held
	else
		sleeps 28800
		between "$SIM/soc_ppm" 730000 820000
	fi
	sim temp -50
	set_soc 10
	is_held
	sleeps 600
	case $BOARD in
	bq24190*) ;;
	rt9467*) between "$SIM/soc_ppm" 100000 100100 ;;
	*) between "$SIM/soc_ppm" 100000 111000 ;;
	esac
	is_held
	logged "not enforced|cannot be stopped|no longer" 0

	note "a crash on battery with the threshold set"
	sim temp 250
	set_soc 30
	unplug
	wait_s 15
	holds "$AT_80"
	crash
	plug
	is_normal

	note "a crash during a hold"
	sim temp 550
	is_held
	crash
	is_normal
fi

note "a hot cell on battery"
sim temp 550
unplug
wait_s 3
get "$BAT/temp"
wait_s 3
holds "$RESCUE"
plug
is_held

note "an unload leaves the chip as it was"
unload bq275xx_battery
holds "$OWN"
same "all settings" "$(settings)" "$before"
[ "$OTHER_MODULE" != bq25980_charger ] || is "$CHIP/bypass" 0

if [ "$RESCUE" != "$NORMAL" ]; then
	note "a crash with the rescue setting"
	unplug
	start_gauge
	holds "$RESCUE"
	crash
	plug
	is_normal
else
	start_gauge
fi

note "a reboot with a hot cell leaves nothing that the next probe does not undo"
sim temp 550
is_held
# The rt9471's driver resets its chip when it shuts down.
[ "$OTHER_MODULE" != rt9471 ] || RESCUE=$OWN
: >"$TMPDIR/reboot"
# shellcheck disable=SC2086
set -- $RESCUE
at_power_off "${CHIP##*/}/vreg_uv" "$1"
at_power_off "${CHIP##*/}/ichg_ua" "$2"
at_power_off "${CHIP##*/}/enabled" "$3"
