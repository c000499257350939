# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without a battery node, the lower limits that a user has written outlast an unbind and a power-off.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; };

. "$SCENARIOS/bq25601.inc"
sim limit_uv 4208000 limit_ua 2040000
load bq25601_charger
put /sys/bus/i2c/devices/i2c-0/new_device "bq25601 0x6b"
wait_s 2
supplies
plug
wait_s 2
put "$CHG/constant_charge_current" 600000
put "$CHG/constant_charge_voltage" 4112000
put "$CHG/precharge_current" 60000
unbind
programmed 4112000 600000 1
reg 03 0xf0 0
rebind
programmed 4112000 600000 1

note "a higher one is dropped"
put "$CHG/constant_charge_current" 900000
rebind
programmed 4112000 600000 1

put "$CHG/constant_charge_current" 300000
put "$CHG/constant_charge_voltage" 4048000
at_power_off bq25601/ichg_ua 300000
at_power_off bq25601/vreg_uv 4048000
