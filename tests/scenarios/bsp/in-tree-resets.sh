# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The in-tree charger leaves a chip at its reset values, where ours restores the cell's limits.
# boards: bq25601

. "$SCENARIOS/in-tree.inc"
RESET='4208000 2040000 1' CELL='4176000 960000 1'

# The data sheet can be read either way. On the other reading the in-tree driver never starts
# the watchdog, since it does not write WD_RST.
chip any_write_hosts 1
plug

note "a reset of the chip"
boot_charger in-tree
programmed "$CELL"
chip por 1
wait_s 600
programmed "$RESET"
is "$CHG/constant_charge_current" 960000
boot_charger ours
chip por 1
wait_s 5
programmed "$CELL"

note "an unbind"
release_charger
programmed "$CELL"
boot_charger in-tree
release_charger
programmed "$RESET"

note "neither runs the watchdog unasked"
for driver in in-tree ours; do
	boot_charger $driver
	reg 05 0x30 0
done

note "a watchdog of 80 s"
dt_set "$NODE" ti,watchdog-timeout-ms 80000
boot_charger in-tree expiries 0
programmed "$CELL"
wait_s 200
is "$CHIP/expiries" 1
programmed "$RESET"
boot_charger ours expiries 0
wait_s 200
is "$CHIP/expiries" 0
chip expire 1
wait_s 5
programmed "$CELL"
