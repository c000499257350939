# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The sense resistor, and what else update-flash does on a bq27500.
# boards: bq27501
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
. "$SCENARIOS/bq275xx.inc"

sim load_ma 400
gauge shunt_uohm 20000
gauge device_type $((0x0500))
DEBUG=/sys/kernel/debug/bq27500-0
commissioned
start
note "sealed, it cannot be compared; it shows twice the current and the capacity"
logged "sense resistor" 0
is "$BAT/current_now" -800000
is "$BAT/charge_full" 4000000
is "$DEBUG/image_blocks" \
	"2:1 32:1 34:1 36:1 48:1 49:1 56:1 64:1 68:1 80:2 81:1 82:1 87:1 88:1 89:1 90:1 91:1 92:1 93:1 94:1 104:1 107:1"

# The factory's 0.47095 and 559500 for 10 mOhm, halved or doubled: only the exponent changes.
for case in 20000:800000:7e71:9308 5000:200000:8071:9508; do
	IFS=: read -r uohm wrong gain delta <<END
$case
END
	gauge shunt_uohm "$uohm"
	dt_set "$NODE" shunt-resistor-micro-ohms "$uohm"
	factory
	wait_s 2
	log_mark
	check "probe" rebind
	logged "set for a sense resistor of 10000 micro-ohms, the node gives $uohm" 1
	is "$BAT/current_now" -"$wrong"
	put "$DEBUG/command" update-flash
	flash_is 104 0 $(((0x$gain ^ 0x8000) - 0x8000))
	flash_is 104 2 $((0x205c))
	flash_is 104 4 $((0x$delta - 0x10000))
	flash_is 48 10 2000
	becomes "$BAT/current_now" -400000 3
done

note "a calibration is kept"
flash_set 104 0 $((0x8069 - 0x10000))
mark flash_writes
put "$DEBUG/command" update-flash
grown flash_writes 0

note "a resistor that is no power of two away"
gauge shunt_uohm 33000
dt_set "$NODE" shunt-resistor-micro-ohms 33000
check "probe" rebind
put "$DEBUG/command" update-flash
becomes "$BAT/current_now" -400000 3

for bad in 10 47001 ""; do
	log_mark
	dt_set "$NODE" shunt-resistor-micro-ohms $bad
	check "a resistor of '$bad' does not take the battery away" rebind
	logged "shunt-resistor-micro-ohms must be 1000 to 47000" 1
done
