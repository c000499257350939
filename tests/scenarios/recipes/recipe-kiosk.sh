# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The example of a kiosk fills its cell to the lower voltage on a weak port, and covers peaks.
# boards: bsp-kiosk

. "$SCENARIOS/bqctl.inc"
soc 20
sim load_ma 400 adapter_ma 500 tick_ms 10000
load -a bq25601_charger bq275xx_battery
wait_s 5
supplies
bq 0 setup
plug
wait_s 30
is "$CHG/input_current_limit" 500000
is "$CHG/constant_charge_voltage" 4080000
PATH=$PATH:$TOP/tools bq 0 check

note "what the load leaves over takes longer than the chip's safety timer"
wait_s 72000
is "$CHG/health" Good
is "$CHG/status" Full
between "$BAT/voltage_now" 4030000 4080000
between "$SIM/soc_ppm" 800000 920000

sim load_ma 1000
becomes "$BAT/status" Discharging 480
is "$CHG/online" 1
