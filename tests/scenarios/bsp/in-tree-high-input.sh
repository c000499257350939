# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A chip that has lost all power refuses 9 V and 12 V again, and what gets such a board going.
# boards: bq25601

. "$SCENARIOS/in-tree.inc"

charges() {
	wait_s 20
	between "$SIM/current_ua" 900000 2040000
}

refused() {
	wait_s 20
	is "$SIM/current_ua" 0
}

# run_flat: the cell is cut off while there is no input, so the chip forgets and no host runs.
run_flat() {
	unplug
	release_charger
	chip por 1
	soc 2
}

# high_input MV THRESHOLD_UV: the threshold is 6.5 V after a power-on reset (8.4.7).
high_input() {
	note "an input of $1 mV"
	unplug
	dt_set "$NODE" ti,input-overvoltage-microvolt "$2"
	sim adapter_mv "$1"
	log_mark
	boot_charger ours
	logged "refuses inputs above 6.5 V again" 1
	plug
	charges

	note "the setting outlasts the driver and an unplug"
	release_charger
	replug plug
	charges

	note "it does not outlast the chip's power"
	run_flat
	plug
	wait_s 3600
	refused

	note "a source that starts at 5 V charges, and may go up once the driver has run"
	sim adapter_mv 5000
	charges
	try_bind || fail "probe"
	wait_s 2
	sim adapter_mv "$1"
	charges

	note "a source that goes up before that is refused"
	run_flat
	sim adapter_mv 5000
	plug
	charges
	sim adapter_mv "$1"
	refused

	note "a host with other power, such as a charged pack, ends the refusal"
	try_bind || fail "probe"
	charges
}

sim load_ma 0
high_input 9000 10500000
high_input 12000 14000000

note "the in-tree driver has no such property"
boot_charger in-tree
refused

note "both keep a boot loader's 14 V, but an unbind of the in-tree driver loses it"
dt_del "$NODE" ti,input-overvoltage-microvolt
boot_charger in-tree reg06 $((0xe6))
charges
release_charger
refused
boot_charger ours reg06 $((0xe6))
charges

note "the in-tree driver also loses it when it sets an input voltage limit"
dt_set "$NODE" input-voltage-limit-microvolt 4400000
boot_charger in-tree reg06 $((0xe6))
refused
boot_charger ours reg06 $((0xe6))
charges

dt_set "$NODE" ti,input-overvoltage-microvolt 14000000
boot_charger ours
note "our driver leaves 14 V in the chip at power-off"
at_power_off bq25601/reg06 $((0xe5))
