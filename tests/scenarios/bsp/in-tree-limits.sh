# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The in-tree charger keeps to the battery node as ours does, but may start lower.
# boards: bq25601

. "$SCENARIOS/in-tree.inc"

# cell UV UA
cell() {
	dt_set /battery constant-charge-voltage-max-microvolt "$1"
	dt_set /battery voltage-max-design-microvolt "$1"
	dt_set /battery constant-charge-current-max-microamp "$2"
	sim limit_uv "$1" limit_ua "$2"
}

ask_for_the_most() {
	put "$CHG/constant_charge_voltage" 4624000
	put "$CHG/constant_charge_current" 3000000
}

plug
note "a cell that takes less than the reset values of 4.208 V and 2.04 A (8.4.3, 8.4.5)"
cell 4112000 1000000
for driver in in-tree ours; do
	boot_charger $driver
	programmed 4112000 960000 1
	ask_for_the_most
	programmed 4112000 960000 1
done

note "a cell that takes more"
cell 4400000 2400000
boot_charger in-tree
if on_6_1; then programmed 4400000 2400000 1; else programmed 4208000 2040000 1; fi
ask_for_the_most
programmed 4400000 2400000 1
boot_charger ours
programmed 4400000 2400000 1

note "a 4.35 V cell, for which the chip has 4.304 V and 4.352 V (8.4.5)"
cell 4350000 1000000
boot_charger in-tree
ask_for_the_most
programmed 4352000 960000 1
boot_charger ours
ask_for_the_most
programmed 4304000 960000 1
cell 4352000 1000000
boot_charger ours
programmed 4352000 960000 1

note "a pre-charge current above the node's 120 mA"
boot_charger in-tree
put "$CHG/precharge_current" 780000
reg 03 0xf0 0xc0
boot_charger ours
put "$CHG/precharge_current" 780000
reg 03 0xf0 0x10

note "a design voltage below the charge voltage"
cell 4208000 1000000
dt_set /battery voltage-max-design-microvolt 4112000
boot_charger in-tree
is "$CHIP/vreg_uv" 4208000
boot_charger ours
is "$CHIP/vreg_uv" 4112000

note "a node without a current"
cell 4112000 2040000
dt_del /battery constant-charge-current-max-microamp
boot_charger in-tree
is "$CHIP/ichg_ua" 0
boot_charger ours
is "$CHIP/ichg_ua" 2040000
