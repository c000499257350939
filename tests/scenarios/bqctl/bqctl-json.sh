# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# status --json has the pack's health and identity, and show --json serves both kinds of gauge.
# boards: bq25601+bq27501 bq26501

. "$SCENARIOS/bqctl.inc"
soc 50
start
if [ "$CHIP" = bq27501 ]; then
	bq 0 serial '[A"7]'
	wait_s 5
	bq 0 status --json
	says '"serial_number": "\[A\\u00227\]"'
	says '"state_of_health": 100, "charge_full_design": 2000000'
else
	get "$BAT/pack_id"
	bq 0 status --json
	says "\"pack_id\": \"$V\""
	says '"charge_full_design": [0-9]{7}'
fi
bq 0 show --json design-capacity
says '^  \{"name": "Design Capacity", "value": [0-9.]+, "unit": "mAh", "range": "0 to [0-9]+"'
