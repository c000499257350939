#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC3013 # busybox and dash have "test -ef".
# The bring-up check for a real board. It needs only busybox, and only reads.

if [ $# -gt 0 ]; then
	echo "Usage: ${0##*/}"
	echo "Prints a report on the board's chargers and gauges, and names likely mistakes."
	echo "It changes nothing. The exit status is 1 if it found a problem."
	[ "$1" = -h ] || [ "$1" = --help ] || exit 2
	exit 0
fi

export LC_ALL=C
PS=/sys/class/power_supply
DT=/sys/firmware/devicetree/base
findings='' problems=0
NL='
'

COMMON_PROPERTIES='name compatible status phandle linux,phandle monitored-battery power-supplies'
I2C_PROPERTIES='reg interrupts interrupts-extended interrupt-parent wakeup-source'
CHARGER_PROPERTIES='ce-gpios #cooling-cells usb-otg-vbus input-current-limit-microamp
	input-voltage-limit-microvolt ti,input-voltage-track-microvolt
	ti,input-overvoltage-microvolt ti,minimum-system-microvolt ti,watchdog-timeout-ms
	ti,safety-timer-sec ti,top-off-timer-sec ti,recharge-offset-microvolt
	ti,jeita-cool-current-percent ti,thermal-regulation-celsius ti,boost-cutoff-microvolt
	ti,jeita-warm-full-voltage ti,disable-timer-slowdown ti,disable-pfm ti,disable-stat-pin
	ti,disable-qon-reset ti,input-fet-full-on'
I2C_GAUGE_PROPERTIES='ti,battery-always-present ti,hibernate-at-power-off ti,sleep-plus
	nvmem-layout'
HDQ_GAUGE_PROPERTIES='shunt-resistor-micro-ohms gpio-controller #gpio-cells gpio-line-names
	vpp-supply'

# finding KIND TEXT...: about $subject.
finding() {
	kind=$1
	shift
	case $findings in *"$kind $subject: $*$NL"*) return ;; esac
	findings="$findings$kind $subject: $*$NL"
	[ "$kind" != PROBLEM ] || problems=$((problems + 1))
}

problem() {
	finding PROBLEM "$@"
}

note() {
	finding NOTE "$@"
}

# among WORD WORD...
among() {
	word=$1
	shift
	for other; do
		[ "$other" != "$word" ] || return 0
	done
	return 1
}

# outside VALUE MIN MAX: false for a value that is not known.
outside() {
	[ -n "$1" ] && { [ "$1" -lt "$2" ] || [ "$1" -gt "$3" ]; }
}

# --- The device tree ---

strings_of() {
	[ ! -f "$1" ] || tr '\0' '\n' <"$1"
}

# cells FILE: in $V, a property's cells in decimal, each followed by a space.
cells() {
	V=
	[ -f "$1" ] && [ -s "$1" ] || return 0
	for hex in $(hexdump -v -e '4/1 "%02x" "\n"' "$1"); do
		V="$V$((0x$hex)) "
	done
}

# cell FILE: the first of them.
cell() {
	cells "$1"
	V=${V%% *}
}

# node_of PHANDLE: in $V.
node_of() {
	V=
	for entry in $phandles; do
		[ $((0x${entry%%:*})) != "$1" ] || V=${entry#*:}
	done
}

list_phandles() {
	# shellcheck disable=SC2046
	set -- $(find $DT -name phandle -type f)
	[ $# -gt 0 ] || return 0
	for hex in $(hexdump -v -e '4/1 "%02x" "\n"' "$@"); do
		echo "$hex:${1%/*}"
		shift
	done
}

enabled() {
	[ ! -f "$1/status" ] || among "$(strings_of "$1/status")" okay ok
}

show_node() {
	echo "${1#"$DT"}"
	for property in "$1"/*; do
		case ${property##*/} in
		name | phandle) continue ;;
		compatible | status | device-chemistry | *-names) V=$(tr '\0' ' ' <"$property") ;;
		*) cells "$property" ;;
		esac
		echo "    ${property##*/}${V:+ = ${V% }}"
	done
}

# check_names NODE PROPERTY...
check_names() {
	where=$1
	shift
	for file in "$where"/*; do
		case ${file##*/} in pinctrl-* | bootph-*) continue ;; esac
		among "${file##*/}" "$@" || problem "the driver ignores '${file##*/}'; is it misspelt?"
	done
}

check_battery_node() {
	subject=${1#"$DT"}
	if ! strings_of "$1/compatible" | grep -qx simple-battery; then
		problem "is used as monitored-battery, but is not a simple-battery"
		return
	fi
	for file in "$1"/*-microvolt "$1"/*-microamp "$1"/*-microamp-hours; do
		cell "$file"
		if outside "$V" 0 0 && [ "$V" -lt 10000 ]; then
			problem "${file##*/} is only $V; the unit is micro, not milli"
		fi
	done
	cell "$1/voltage-max-design-microvolt" && design=$V
	cell "$1/constant-charge-voltage-max-microvolt"
	if outside "$V" 0 4450000; then
		problem "a charge voltage of $V uV is too high for one lithium cell"
	elif [ -n "$design" ] && outside "$V" 0 "$design"; then
		problem "the charge voltage is above voltage-max-design-microvolt"
	fi
	cell "$1/charge-full-design-microamp-hours" && design=$V
	cell "$1/constant-charge-current-max-microamp"
	if [ "${design:-0}" -ge 10000 ] && outside "$V" 0 $((2 * design)); then
		problem "a charge current of $V uA is more than 2 C"
	fi
}

# battery_of NODE: in $V, its battery node.
battery_of() {
	cell "$1/monitored-battery"
	[ -z "$V" ] || node_of "$V"
}

# check_i2c NODE ADDRESS DRIVER MODULE
check_i2c() {
	cell "$1/reg"
	if [ "$V" = $(($2 * 2)) ]; then
		problem "reg is the 8-bit form of the address; use $2"
	elif [ "$V" != $(($2)) ]; then
		problem "reg must be $2"
	fi
	cell "${1%/*}/clock-frequency"
	! outside "$V" 0 400000 || problem "the bus runs at $V Hz; the chip takes 400000"

	for device in /sys/bus/i2c/devices/* ''; do
		[ ! "$device/of_node" -ef "$1" ] || break
	done
	driver=$(readlink "$device/driver")
	if [ -z "$device" ]; then
		problem "has no I2C device; is its bus enabled, and the bus's driver loaded?"
	elif [ -n "$driver" ]; then
		[ "${driver##*/}" = "$3" ] ||
			problem "is bound to ${driver##*/}, not $3; is bq-power.conf in /etc/modprobe.d?"
	elif [ -d "/sys/bus/i2c/drivers/$3" ]; then
		problem "$3 did not bind; the kernel log says why"
	else
		problem "the module $4 is not loaded"
	fi
}

check_charger() {
	# shellcheck disable=SC2086
	check_names "$1" $COMMON_PROPERTIES $I2C_PROPERTIES $CHARGER_PROPERTIES
	check_i2c "$1" 0x6b bq25601-charger bq25601_charger

	cells "$1/interrupts-extended"
	[ -n "$V" ] || cells "$1/interrupts"
	case $V in
	'') note "has no interrupt, so a plug is noticed only at the next poll" ;;
	*' 4 ' | *' 8 ') problem "the interrupt is level-triggered; INT pulses, so use a falling edge" ;;
	esac

	battery_of "$1"
	battery=$V
	[ -n "$battery" ] || problem "has no monitored-battery, so nothing states the cell's limits"
	for name in constant-charge-current-max-microamp constant-charge-voltage-max-microvolt; do
		[ -z "$battery" ] || [ -f "$battery/$name" ] || problem "its battery has no $name"
	done

	cells "$1/power-supplies"
	for phandle in $V; do
		node_of "$phandle"
		# shellcheck disable=SC2086
		! among "$V" $gauges ||
			problem "power-supplies names a gauge; it belongs in the gauge's node"
	done
}

check_link() {
	battery_of "$1"
	battery=$V
	cells "$1/power-supplies"
	links=$V
	if [ -z "$links" ] && [ -n "$chargers" ]; then
		problem "has no power-supplies, so the charger does not follow this battery"
	fi
	for phandle in $links; do
		node_of "$phandle"
		supplier=$V
		found=
		for supply in "$PS"/*; do
			[ ! "$supply/device/of_node" -ef "$supplier" ] || found=1
		done
		[ -n "$found" ] || problem "power-supplies names ${supplier#"$DT"}, which has no supply"
		battery_of "$supplier"
		if [ -n "$V" ] && [ -n "$battery" ] && [ "$V" != "$battery" ]; then
			problem "its monitored-battery is not the charger's"
		fi
	done
}

check_i2c_gauge() {
	# shellcheck disable=SC2086
	check_names "$1" $COMMON_PROPERTIES $I2C_PROPERTIES $I2C_GAUGE_PROPERTIES
	check_i2c "$1" 0x55 bq275xx-battery bq275xx_battery
	check_link "$1"
}

check_hdq_gauge() {
	# shellcheck disable=SC2086
	check_names "$1" $COMMON_PROPERTIES $HDQ_GAUGE_PROPERTIES
	cell "$1/shunt-resistor-micro-ohms"
	if [ -z "$V" ]; then
		problem "has no shunt-resistor-micro-ohms, which charge and current need"
	elif outside "$V" 1000 1000000; then
		problem "shunt-resistor-micro-ohms is $V; 20 milliohms is 20000"
	fi
	check_link "$1"

	for supply in "$PS"/bq2650[01]-*; do
		[ ! -e "$supply" ] || return 0
	done
	for rival in w1_smem bq27xxx_battery_hdq; do
		[ ! -d /sys/module/$rival ] || problem "$rival has taken the gauge's w1 family"
	done
	if [ -d /sys/bus/w1/devices/w1_bus_master1 ]; then
		problem "has no supply; is the module bq2650x_battery loaded?"
	else
		problem "there is no w1 master; is the HDQ controller's driver loaded?"
	fi
}

check_tree() {
	phandles=$(list_phandles)
	chargers='' gauges='' nodes='' batteries=''
	files=$(find $DT -name compatible -type f -exec grep -liE 'bq2(5601|75[03]|650)' {} +)
	for file in $files; do
		node=${file%/*}
		subject=${node#"$DT"}
		compatibles=$(tr '\0' ' ' <"$file")
		chip=
		for name in $compatibles; do
			case $name in
			bq-power,*) continue 2 ;;
			ti,bq25601 | ti,bq2750[01] | ti,bq27500-1 | ti,bq27530 | ti,bq2650[01])
				chip=${chip:-$name}
				;;
			esac
		done
		show_node "$node"
		if [ -z "$chip" ]; then
			problem "none of these drivers matches '${compatibles%% *}'"
		elif ! enabled "$node"; then
			note "is disabled"
		elif ! enabled "${node%/*}"; then
			problem "its bus is disabled"
		else
			nodes="$nodes $chip:$node"
			case $chip in
			ti,bq25601) chargers="$chargers $node" ;;
			*) gauges="$gauges $node" ;;
			esac
		fi
	done

	for pair in $nodes; do
		node=${pair#*:}
		subject=${node#"$DT"}
		case $pair in
		ti,bq25601:*) check_charger "$node" ;;
		ti,bq275*) check_i2c_gauge "$node" ;;
		*) check_hdq_gauge "$node" ;;
		esac
		battery_of "$node"
		# shellcheck disable=SC2086
		among "$V" '' $batteries || batteries="$batteries $V"
	done
	for node in $batteries; do
		show_node "$node"
		check_battery_node "$node"
	done
}

# --- The supplies ---

# value NAME: in $V, a property of the supply in $uevent; empty if it is not known.
value() {
	V=
	case $uevent in *"${NL}POWER_SUPPLY_$1="*) V=${uevent#*"${NL}POWER_SUPPLY_$1="} ;; esac
	V=${V%%"$NL"*}
}

check_battery() {
	value PRESENT
	[ "$V" != 0 ] || { problem "no battery is present" && return; }
	value VOLTAGE_NOW
	[ -n "$V" ] || { problem "the gauge gives no data" && return; }
	! outside "$V" 2500000 4500000 || problem "$V uV is not the voltage of one lithium cell"
	value TEMP
	! outside "$V" -200 600 || problem "$((V / 10)) C is unlikely; check the thermistor"
	value CAPACITY
	! outside "$V" 0 100 || problem "the capacity is $V %"

	value CHARGE_FULL_DESIGN && design=$V
	value CHARGE_FULL
	if [ -n "$design" ] && outside "$V" $((design / 2)) $((design * 13 / 10)); then
		problem "charge_full is $V uAh, far from the design value of $design"
	fi
	battery_of "$1/device/of_node"
	[ -z "$V" ] || cell "$V/charge-full-design-microamp-hours"
	if [ -n "$design" ] && outside "$V" $((design * 9 / 10)) $((design * 11 / 10)); then
		problem "the gauge is set up for $design uAh, the battery node says $V"
	fi

	value CURRENT_AVG
	if [ "$offline" = all ] && outside "$V" -100000000 50000; then
		problem "$V uA flow in while no charger is online; is the shunt reversed?"
	fi
}

check_charger_supply() {
	value ONLINE
	[ -n "$V" ] || { problem "the charger gives no data" && return; }
	reason=$(cat "$1/charge_limit_reason" 2>/dev/null)
	among "$reason" '' none battery-limit || note "charging is held back: $reason"
}

check_supplies() {
	offline=
	for file in "$PS"/*/online; do
		case $(cat "$file" 2>/dev/null) in 0) offline=${offline:-all} ;; *) offline=no ;; esac
	done

	ours=
	for supply in "$PS"/*; do
		[ -e "$supply" ] || continue
		subject=${supply##*/}
		uevent=$NL$(cat "$supply/uevent" 2>/dev/null)
		echo "$subject"
		echo "$uevent" | sed -n 's/^POWER_SUPPLY_/    /p'
		case $subject in
		bq2*-charger-*) check_charger_supply "$supply" ;;
		bq2[67]5*) check_battery "$supply" ;;
		*) continue ;;
		esac
		ours=1
		value HEALTH
		case $V in
		'' | Good | Unknown) ;;
		Warm | Cool | Calibration*) note "its health is '$V'" ;;
		*) problem "its health is '$V'" ;;
		esac
	done
	subject=board
	[ -n "$ours" ] || problem "there is no supply of these drivers"
}

echo "== System"
uname -srvm
strings_of $DT/model
grep -E '^(bq|w1_|wire|omap_hdq)' /proc/modules 2>/dev/null | cut -d ' ' -f 1,4
echo "== Device tree"
if [ -d $DT ]; then check_tree; else echo none; fi
echo "== Supplies"
check_supplies
echo "== Interrupts"
grep -E 'bq2|-0055|hdq' /proc/interrupts
echo "== Kernel log"
dmesg 2>&1 | grep -E 'bq2|bq_power|hdq|w1_| 01-0000|power_supply|^dmesg' | tail -n 40
echo "== Findings"
printf '%s' "$findings"
echo "Problems: $problems"
[ $problems = 0 ]
