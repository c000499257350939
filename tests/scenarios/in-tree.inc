# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios that put the same question to an in-tree driver and to ours. They back
# Documentation/migration.rst, so a new kernel that fails one needs a change to that page.

. "$SCENARIOS/bq25601.inc"

on_6_1() {
	read -r _release </proc/sys/kernel/osrelease
	case $_release in 6.1.*) true ;; *) false ;; esac
}

release_charger() {
	[ ! -e "/sys/bus/i2c/devices/$CLIENT/driver" ] ||
		put "/sys/bus/i2c/devices/$CLIENT/driver/unbind" "$CLIENT"
}

# boot_charger in-tree|ours [KNOB VALUE...]: that driver probes a chip that has been reset, and
# then given those values, as by a boot loader. Sets $CHG.
boot_charger() {
	case $1 in
	in-tree) _chip=bq256xx _lenient=1 CHG=$PS/bq256xx-charger ;;
	ours) _chip=bq25601 _lenient=0 CHG=$PS/bq25601-charger-0 ;;
	esac
	note "$1"
	shift
	release_charger
	chip por 1
	wait_s 1
	chip lenient "$_lenient" "$@"
	if [ -d "/sys/module/${_chip}_charger" ]; then
		put "/sys/bus/i2c/drivers/$_chip-charger/bind" "$CLIENT"
	else
		load "${_chip}_charger"
	fi
	wait_s 2
}

# replug plug|plug_usb: the chip detects its source anew.
replug() {
	unplug
	wait_s 2
	"$1"
	wait_s 2
}

supplies_are() {
	_names=
	for _dir in "$PS"/*; do _names="$_names${_names:+ }${_dir##*/}"; done
	same "supplies" "$_names" "$*"
}
