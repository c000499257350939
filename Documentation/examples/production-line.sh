#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# production-line.sh IMAGE KEYS SERIAL METER >RECORD.json
# Commissions one unit, which runs from its adapter. Any exit status but 0 means that it is not done.
# METER is the fixture's program: "METER voltage" and "METER temperature" print the cell's.
set -eu
image=$1 keys=$2 serial=$3 meter=$4

# A new gauge is open, and a unit that comes back for rework has the product's keys.
run() {
	bqctl --yes --keys "$keys" "$@"
}

# The cell rests until the script ends, so that the meter and the gauge see one voltage.
behaviour=$(echo /sys/class/power_supply/bq275*/charge_behaviour)
trap 'echo auto >"$behaviour"' EXIT
echo inhibit-charge >"$behaviour"

{
	run flash "$image"
	run calibrate temperature "$("$meter" temperature)"
	run calibrate voltage "$("$meter" voltage)"
	run serial "$serial"
	run change-keys "$keys"
	run finish
} >&2
run verify --json "$image"
