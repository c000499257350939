# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the in-tree charger and ours make of the input's limits, and of the boost's.
# boards: bq25601

. "$SCENARIOS/in-tree.inc"

# inputs PROBE HOST ADAPTER: the limit after a probe on a USB host, and after a plug into each.
inputs() {
	is "$CHIP/iindpm_ua" "$1"
	replug plug_usb
	is "$CHIP/iindpm_ua" "$2"
	replug plug
	is "$CHIP/iindpm_ua" "$3"
	replug plug_usb
}

note "without a limit in the node; the chip detects 500 mA or 2.4 A (8.3.3.3.1)"
plug_usb
boot_charger in-tree
inputs 2400000 500000 2400000
boot_charger ours
inputs 500000 500000 2400000

note "with a limit of 1 A"
dt_set "$NODE" input-current-limit-microamp 1000000
boot_charger in-tree
inputs 1000000 500000 2400000
boot_charger ours
inputs 500000 500000 1000000
dt_del "$NODE" input-current-limit-microamp

note "without a voltage limit in the node, after a boot loader has set 4.2 V or 4.9 V (8.4.7)"
boot_charger in-tree reg06 $((0x63))
reg 06 0x0f 3
is "$CHG/input_voltage_limit" 4500000
boot_charger in-tree reg06 $((0x6a))
reg 06 0x0f 10
boot_charger ours reg06 $((0x63))
reg 06 0x0f 3
is "$CHG/input_voltage_limit" 4200000
boot_charger ours reg06 $((0x6a))
reg 06 0x0f 6

note "values that the chip does not have: an input of 6 V, and a watchdog of 100 s"
dt_set "$NODE" input-voltage-limit-microvolt 6000000
dt_set "$NODE" ti,watchdog-timeout-ms 100000
boot_charger in-tree
reg 06 0x0f 15
reg 05 0x30 0x20
log_mark
boot_charger ours
reg 06 0x0f 6
reg 05 0x30 0
logged 'ignoring it' 2
dt_del "$NODE" input-voltage-limit-microvolt
dt_del "$NODE" ti,watchdog-timeout-ms

note "BOOST_LIM is set for 1.2 A, and clear for 0.5 A (8.4.3)"
boot_charger in-tree
reg 02 0x80 0x80
boot_charger ours
reg 02 0x80 0
