# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The battery node's limits are programmed, shown, and never exceeded through sysfs.
# boards: bq25601
# arch: um arm

. "$SCENARIOS/bq25601.inc"
start
same name "${CHG##*/}" bq25601-charger-0
same "batteries" "$BAT" ""
is "$CHG/type" USB
is "$CHG/model_name" bq25601
is "$CHG/manufacturer" "Texas Instruments"
is "$CHG/online" 0
is "$CHG/status" Discharging
is "$CHG/charge_type" N/A
is "$CHG/health" Good
is "$CHG/usb_type" Unknown
is "$CHG/constant_charge_current_max" 960000
is "$CHG/constant_charge_voltage_max" 4176000
is "$CHG/precharge_current" 120000
is "$CHG/charge_term_current" 60000
is "$CHG/input_voltage_limit" 4500000
is "$CHG/charge_limit_reason" none
programmed 4176000 960000 1
reg 03 0xff 0x10
reg 05 0xff 0x8f

plug
wait_s 2
is "$CHG/online" 1
is "$CHG/status" Charging
is "$CHG/charge_type" Fast
is "$CHG/usb_type" DCP
is "$SIM/current_ua" 960000

# set_to ATTRIBUTE WRITTEN READ REGISTER MASK BITS
set_to() {
	events bq25601-charger-0 && before=$V
	put "$CHG/$1" "$2"
	is "$CHG/$1" "$3"
	reg "$4" "$5" "$6"
	wait_ms 10
	events bq25601-charger-0
	check "an event for $1" [ "$V" -gt "$before" ]
}
set_to constant_charge_current 500000 480000 02 0x3f 8
is "$CHG/charge_limit_reason" user
is "$SIM/current_ua" 480000
set_to constant_charge_current 0 0 01 0x10 0
is "$CHG/status" "Not charging"
set_to constant_charge_current 2147483647 960000 02 0x3f 16
set_to constant_charge_voltage 4100000 4080000 04 0xf8 0x38
set_to constant_charge_voltage 4624000 4176000 04 0xf8 0x50
is "$CHG/charge_limit_reason" none
set_to precharge_current 60000 60000 03 0xf0 0
set_to precharge_current 780000 120000 03 0xf0 0x10
set_to charge_term_current 200000 180000 03 0x0f 2
set_to charge_term_current 960000 780000 03 0x0f 12
set_to charge_term_current 60000 60000 03 0x0f 0
set_to input_current_limit 1550000 1500000 00 0x1f 14
set_to input_current_limit 9000000 3200000 00 0x1f 31
set_to input_voltage_limit 9000000 5400000 06 0x0f 15
set_to input_voltage_limit 3900000 3900000 06 0x0f 0

for bad in constant_charge_current:-1 constant_charge_voltage:3855999 precharge_current:59999 \
	charge_term_current:0 input_current_limit:-1 input_voltage_limit:3899999 \
	charge_type:Standard charge_behaviour:9 charge_behaviour:-1; do
	refuses "$CHG/${bad%:*}" "${bad#*:}" "Invalid argument"
done
programmed 4176000 960000 1

put "$CHG/charge_type" N/A
is "$CHG/charge_behaviour" inhibit-charge
is "$SIM/current_ua" 0
put "$CHG/charge_type" Fast
becomes "$CHG/status" Charging 1
put "$CHG/charge_behaviour" inhibit-charge
is "$CHG/status" "Not charging"
is "$CHG/charge_type" N/A

# The data sheet leaves open whether power stays good in high impedance.
for keeps in 0 1; do
	chip hiz_keeps_pg $keeps
	put "$CHG/input_current_limit" 1500000
	put "$CHG/charge_behaviour" force-discharge
	wait_s 2
	is "$SIM/current_ua" -200000
	is "$CHG/online" 1
	is "$CHG/status" Discharging
	# The watchdog would end it if the system died.
	reg 05 0x30 0x30
	put "$CHG/charge_behaviour" auto
	wait_s 2
	reg 05 0x30 0
	is "$CHG/status" Charging
	is "$CHIP/iindpm_ua" 1500000
	put "$CHG/charge_behaviour" force-discharge
	unplug
	wait_s 1
	is "$CHIP/hiz" 0
	is "$CHG/charge_behaviour" auto
	refuses "$CHG/charge_behaviour" force-discharge busy
	plug
	wait_s 2
done

note "a 4.35 V cell"
sim limit_uv 4350000
dt_del /battery voltage-max-design-microvolt
dt_set /battery constant-charge-voltage-max-microvolt 4350000
rebind
programmed 4304000 960000 1
put "$CHG/constant_charge_voltage" 4352000
programmed 4304000 960000 1

note "the lower of the node's two voltages counts"
dt_set /battery voltage-max-design-microvolt 4100000
rebind
programmed 4080000 960000 1

note "cells that the chip cannot charge"
soc 20
dt_set /battery constant-charge-voltage-max-microvolt 3650000
log_mark
rebind
sim limit_uv 3650000
logged "voltage-max-microvolt is 3650000, below the chip's lowest.*not charging" 1
is "$CHG/charge_limit_reason" battery-limit
put "$CHG/charge_type" Fast
is "$SIM/current_ua" 0
unbind
is "$CHIP/enabled" 0
sim limit_uv 4200000
dt_set /battery constant-charge-voltage-max-microvolt 4200000
dt_set /battery constant-charge-current-max-microamp 50000
rebind
is "$CHG/status" "Not charging"
logged "current-max-microamp is 50000, below" 1

note "pre-charge stays below the charge current"
dt_set /battery constant-charge-current-max-microamp 100000
rebind
is "$CHG/precharge_current" 60000

note "no battery node: it starts from the chip's values, and may go up to the reset values"
unbind
dt_del "$NODE" monitored-battery
chip reg02 0x8c reg04 0x40
log_mark
rebind
logged "the battery node gives no" 4
programmed 4112000 720000 1
sim limit_uv 4208000 limit_ua 2040000
put "$CHG/constant_charge_current" 3000000
put "$CHG/constant_charge_voltage" 4400000
programmed 4208000 2040000 1
put "$CHG/constant_charge_current" 120000
rebind
programmed 4112000 120000 1
