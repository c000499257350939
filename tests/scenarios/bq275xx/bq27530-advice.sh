# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530 without a charger of its own steers a bq25601, within the battery node's limits.
# boards: bq25601+bq27530
. "$SCENARIOS/bq275xx.inc"

soc 30
plug
start
check "the gauge registers no charger" absent "$PS/bq27530-charger-0"
is "$BAT/constant_charge_current_max" 1000000
is "$CHG/constant_charge_current" 960000

gauge charge_percent 30 charge_mv 4100
wait_s 15
is "$BAT/constant_charge_current_max" 600000
is "$BAT/constant_charge_voltage_max" 4100000
is "$CHG/constant_charge_current" 600000
is "$CHG/constant_charge_voltage" 4080000
is "$CHG/charge_limit_reason" gauge

gauge charge_percent 0
becomes "$SIM/current_ua" 0 15
is "$CHG/charge_limit_reason" gauge

gauge charge_percent 100 charge_mv 4340
wait_s 15
is "$CHG/constant_charge_current" 960000
is "$CHG/constant_charge_voltage" 4176000
is "$BAT/status" Charging
is "$MODEL/controls" 0
