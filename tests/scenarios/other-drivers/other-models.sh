# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The kernel's own drivers run on the models of their chips, with none of ours loaded.
# boards: bq24190+bq27501 bq256xx+bq27501 bq25890+bq27501 bq25980+bq27501 max77976+bq27501
# boards: rt9467+bq27501 rt9471+bq27501 bq25601+max17042 bq25601+max17048
# A gauge would wait for its charger's driver. The kernel's bq256xx cannot be that: it has
# two supplies on one node, and the core then overruns the max17042's list of suppliers.
# dt: &gauge { /delete-property/ power-supplies; };

. "$SCENARIOS/others.inc"

# announced COMMAND...: the driver sends an event, though nothing has read the supply.
announced() {
	events "${OTHER##*/}" && before=$V
	"$@"
	wait_s 2
	events "${OTHER##*/}"
	within "events after '$*'" $((V - before)) 1 4
}

# follows COMMAND: a plug or an unplug. The max77976's driver has no interrupt handler.
follows() {
	if [ "$OTHER_MODULE" = max77976_charger ]; then "$1"; else announced "$1"; fi
}

# flows UA
flows() {
	wait_s 2
	is "$SIM/current_ua" "$1"
}

sleeps() {
	check "suspend and resume" suspend_for 60
	within "ms asleep" "$V" 59000 62000
	wait_s 2
}

unloads() {
	unload "$OTHER_MODULE"
	check "the supply is gone" not test -e "$OTHER"
}

# if_writable PROPERTY COMMAND...: a part that needs a control which older drivers lack.
if_writable() {
	if writable "$1"; then
		shift
		"$@"
	else
		omit "this kernel's driver has no control of $1"
	fi
}

# reaches PROPERTY KNOB VALUE: a write sets the chip, and the old value restores it.
reaches() {
	get "$CHIP/$2" && old=$V
	# The bq25601's model has neither of these knobs.
	if [ "$CHIP" = "$SIM/other" ]; then
		get "$CHIP/settings" && settings=$V
		get "$CHIP/writes" && writes=$V
	fi
	put "$OTHER/$1" "$3"
	is "$CHIP/$2" "$3"
	is "$OTHER/$1" "$3"
	if [ "$CHIP" = "$SIM/other" ]; then
		between "$CHIP/writes" $((writes + 1)) $((writes + 2))
		get "$CHIP/settings"
		check "the checksum has changed" test "$V" != "$settings"
	fi
	put "$OTHER/$1" "$old"
	is "$CHIP/$2" "$old"
	# The bq25980's driver moves an alarm's threshold too.
	case $BOARD in bq256xx* | bq25980*) ;; *) is "$CHIP/settings" "$settings" ;; esac
}

# switches PROPERTY OFF ON KNOB VALUE UA: when off, the knob and the current are these.
switches() {
	put "$OTHER/$1" "$2"
	is "$CHIP/$4" "$5"
	flows "$6"
	put "$OTHER/$1" "$3"
	flows "$FLOW"
}

# The cell is left a little below full, where only a new cycle charges it.
finishes() {
	soc 95
	becomes "$OTHER/status" Full 3600
	soc 95
	flows 0
}

charge_cycle() {
	note "the end of a charge holds until a replug, a toggle or the recharge threshold"
	finishes
	unplug
	wait_s 2
	plug
	wait_s 2
	is "$OTHER/status" Charging
	if [ -n "$SWITCH" ] && writable "$SWITCH"; then
		finishes
		put "$OTHER/$SWITCH" "$OFF"
		put "$OTHER/$SWITCH" "$ON"
		wait_s 2
		is "$OTHER/status" Charging
	fi
	finishes
	soc 30
	flows "$FLOW"
}

# watchdog_expires UA
watchdog_expires() {
	note "the reset has switched the watchdog on again, and a write starts it"
	put "$OTHER/constant_charge_current" "$1"
	wait_s 38
	is "$CHIP/ichg_ua" "$1"
	wait_s 4
	is "$CHIP/expiries" 1
	is "$CHIP/settings" "$AT_POWER_ON"
}

bq25890_thermistor() {
	note "a cool cell gets a fifth of the current, and a cold one nothing"
	sim temp 50
	flows "$FLOW"
	announced knobs "$CHIP" thermistor 1
	flows $((FLOW / 5))
	is "$CHIP/ichg_ua" "$FLOW"
	# The driver of Linux 6.1 does not have this property.
	! writable constant_charge_current || is "$OTHER/constant_charge_current" $((FLOW / 5))
	sim temp -50
	flows 0
	sim temp 250
	flows "$FLOW"
}

bq25980_modes() {
	note "the driver sets the bypass bit, yet returns 1, which sysfs takes for success"
	put "$OTHER/charge_type" Bypass
	is "$CHIP/bypass" 1
	put "$OTHER/charge_type" Unknown
	is "$CHIP/bypass" 0

	note "the driver neither stops the watchdog nor feeds it"
	knobs "$CHIP" watchdog 1
	wait_s 6
	is "$CHIP/expiries" 1
	flows 0
	knobs "$CHIP" watchdog 0
	put "$OTHER/status" Charging
}

charger() {
	# These are the values after probe, lower ones to write, and the driver's switch.
	SWITCH=''
	case $BOARD in
	bq24190*) set -- 1472000 4192000 1024000 4096000 && SWITCH=charge_type OFF=N/A ON=Fast ;;
	bq256xx*) set -- 2040000 4208000 960000 4112000 && SWITCH=charge_type OFF=N/A ON=Fast ;;
	bq25890*) set -- 1472000 4192000 1024000 4096000 ;;
	bq25980*) set -- 8100000 8800000 2000000 8400000 && SWITCH=status OFF=Unknown ON=Charging ;;
	max77976*) set -- 450000 4200000 300000 0 ;;
	rt94*) set -- 2000000 4200000 1000000 4100000 && SWITCH=status OFF=Unknown ON=Charging ;;
	esac
	FLOW=$1
	soc 30
	load_other
	is "$CHIP/ichg_ua" "$1"
	is "$CHIP/vreg_uv" "$2"
	is "$OTHER/online" 0
	if [ "$OTHER_MODULE" = bq25980_charger ]; then
		FLOW=1000000
		knobs "$CHIP" watchdog 0
		is "$CHIP/enabled" 0
		put "$OTHER/status" Charging
	fi
	is "$CHIP/enabled" 1

	follows plug
	is "$OTHER/online" 1
	is "$OTHER/status" Charging
	flows "$FLOW"
	check "every property can be read" grep -q ONLINE=1 "$OTHER/uevent"
	follows unplug
	is "$OTHER/online" 0
	flows -200000
	follows plug

	if_writable constant_charge_current reaches constant_charge_current ichg_ua "$3"
	# The max77976's driver has no such control in any kernel.
	[ "$OTHER_MODULE" = max77976_charger ] ||
		if_writable constant_charge_voltage reaches constant_charge_voltage vreg_uv "$4"
	[ -z "$SWITCH" ] || if_writable "$SWITCH" switches "$SWITCH" "$OFF" "$ON" enabled 0 0
	case $BOARD in
	bq25890*) if_writable online switches online 0 1 hiz 1 -200000 && bq25890_thermistor ;;
	bq25980*) switches input_current_limit 0 4250000 hiz 1 -200000 && bq25980_modes ;;
	# This driver writes the value to the high-impedance bit without inverting it.
	rt9467*) switches online 1 0 hiz 1 -200000 ;;
	rt9471*) switches online 0 1 hiz 1 -200000 ;;
	esac
	[ "$OTHER_MODULE" = bq25980_charger ] || charge_cycle

	# The bq24190's driver has to see the recharge now. If it first does so while it
	# suspends, the event that it sends reads the chip over a sleeping bus.
	is "$OTHER/status" Charging
	wait_s 2
	sleeps
	flows "$FLOW"
	follows unplug
	is "$OTHER/online" 0

	note "a power-on reset undoes what the driver has set"
	if [ "$CHIP" = "$SIM/other" ]; then
		knobs "$CHIP" por 1
		is "$CHIP/settings" "$AT_POWER_ON"
	fi
	case $BOARD in
	bq24190* | bq25890*) if_writable constant_charge_current watchdog_expires "$3" ;;
	esac
	unloads
}

gauge() {
	sim soc_ppm 505000
	load_other
	is "$OTHER/capacity" 50
	get "$SIM/voltage_uv"
	between "$OTHER/voltage_now" $((V - 1000)) $((V + 1000))
	announced sim soc_ppm 405000
	is "$OTHER/capacity" 40

	if [ "$OTHER_MODULE" = max17042_battery ]; then
		for temp in -55 451 250; do
			sim temp "$temp"
			is "$OTHER/temp" "$temp"
		done
		is "$OTHER/current_now" -200000
		plug
		wait_s 2
		get "$SIM/current_ua"
		check "the cell is charged" test "$V" -gt 0
		between "$OTHER/current_now" $((V - 2000)) $((V + 2000))
		unplug
		wait_s 2
	elif [ -e "$OTHER/temp" ]; then
		no_data "$OTHER/temp"
	fi

	sleeps
	announced sim soc_ppm 605000
	is "$OTHER/capacity" 60
	unloads
}

[ ! -d "$SIM/other" ] || { get "$SIM/other/settings" && AT_POWER_ON=$V; }
case $BOARD in
*max170*) gauge ;;
*) charger ;;
esac
