# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The in-tree driver takes an HDQ gauge for a bq27000 on 20 milliohms, and ours assumes no resistor.
# boards: bq26500 bq26501

. "$SCENARIOS/bq2650x.inc"

start_in_tree
same "the in-tree battery" "${BAT##*/}" bq27000-battery
note "8000 counts of 3 uVh across 20 milliohms are 1200 mAh, and it shows 19 % more"
between "$BAT/charge_now" 1420000 1430000
unload "$HDQ_MASTER" bq27xxx_battery_hdq

pack lenient 0
start
same "our battery" "${BAT##*/}" "$CHIP-0"
between "$BAT/charge_now" 1195000 1200000
dt_del "$NODE" shunt-resistor-micro-ohms
rebind
fresh
between "$BAT/voltage_now" 3890000 3910000
check "no charge without the resistor" absent "$BAT/charge_now"
