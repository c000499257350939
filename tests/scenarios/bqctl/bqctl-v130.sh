# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27500 with firmware 1.30 is set up by the places of its own data sheet, SLUS914A.
# boards: bq25601+bq27500
# dt: &battery { charge-term-current-microamp = <120000>; };

. "$SCENARIOS/bqctl.inc"
# shellcheck disable=SC2034
MODEL=$SIM/bq27501
gauge device_type $((0x0500))
commissioned
soc 50
start
bq 0 export v120.fs
bq 0 set --image v120.fs taper-voltage=90

gauge firmware $((0x0130))
factory
check "probe" rebind
wait_s 3
bq 0 setup
flash_is 48 10 2000
flash_is 36 0 160
flash_is 36 2 25
bq 0 show
says "^Max IR Correct +400 mV"
says "^BAT_LOW Enable Voltage +3400 mV"
says "^FC Clear % +98 %"
check "no parameter of the bq27501" not grep -q "Pack 0 Voltage" out
bq 2 set pack-0-voltage=1000
says "this gauge has no Pack 0 Voltage"

note "only this firmware has these two bits, and Pin Function Code 3"
bq 0 set batl-ctl=1 i2c-nack=1 pfc-cfg1=1
flash_is 64 0 $((0x397b))
bq 3 calibrate offsets --yes
says "no commands for the offsets"

note "an image of firmware 1.20"
bq 3 flash --yes v120.fs
bq 3 update --yes v120.fs
says "is for firmware 1.20.*--afresh"
bq 0 update --yes --afresh v120.fs
flash_is 36 2 25
flash_is 36 4 90
flash_is 81 12 400
