# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The in-tree charger drives a bq25619, which ours does not, but turns 3.504 V into 4.32 V.
# boards: bq25619+bq27501

. "$SCENARIOS/others.inc"

load bq25601_charger
wait_s 2
same "supplies of our driver" "$(ls "$PS")" ""
load_other
put "$OTHER/constant_charge_voltage" 3600000
is "$OTHER/constant_charge_voltage" 3600000
put "$OTHER/constant_charge_voltage" 3504000
is "$OTHER/constant_charge_voltage" 4320000
