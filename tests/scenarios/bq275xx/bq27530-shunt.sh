# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On a bq27530, update-flash leaves the sense resistor, and refuses too high a charge current.
# boards: bq27530
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
. "$SCENARIOS/bq275xx.inc"

sim load_ma 400
gauge shunt_uohm 20000
factory
start
logged "set for a sense resistor of 10000 micro-ohms, the node gives 20000; only TI" 1

note "the factory's table would charge 2000 mAh at 2 A"
log_mark
refuses "$DEBUG/command" update-flash "out of range"
logged "would make the gauge charge at 2000 mA, above the cell's 1000 mA; .* 50 % or less" 1
note "in the cold the gauge asks for half, which says nothing of the rest of the table"
sim temp 50
wait_s 3
refuses "$DEBUG/command" update-flash "out of range"
is "$MODEL/flash_writes" 0
sim temp 250
gauge charge_percent 50
dt_set /battery constant-charge-current-max-microamp 2000000
check "probe with a cell that takes 1 C" rebind
put "$DEBUG/command" update-flash
flash_is 48 8 2000
flash_is 104 0 $((0x7f71))
