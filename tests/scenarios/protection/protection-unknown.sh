# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl promises nothing for the sleep of an unknown driver, or where control is switched off.
# boards: bq27501
# dt: &sim { charger { compatible = "bq-power,sim-charger"; supplied-to = "bq27501-0"; controls = <25>; }; };

. "$SCENARIOS/protection.inc"
NONE="nobody nobody nobody nobody"
start_board
shown "driver driver driver driver" "$NONE" "$NONE"
says "in sleep and at power-off is not known"
while_running driver driver driver driver

unload bq275xx_battery bq_power
load bq_power control_other_chargers=0
start_board
shown "$NONE" "$NONE" "$NONE"
while_running nobody nobody nobody nobody
