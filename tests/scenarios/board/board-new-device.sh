# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq-check reports chips made by new_device, which have no link and no limits.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"
sim limit_uv 4208000 limit_ua 2040000
load bq25601_charger
load bq275xx_battery

put "$DEVICES/i2c-0/new_device" "bq27500 0x55"
wait_s 4
bq_check 0
put "$DEVICES/i2c-0/new_device" "bq25601 0x6b"
wait_s 4
bq_check 1
says "PROBLEM 0-006b: .* the cell's limits"
says 'PROBLEM 0-0055: .* does not follow this battery'
