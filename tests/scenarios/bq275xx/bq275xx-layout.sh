# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# update-flash writes nothing if a present value shows that the layout is another.
# boards: bq27501
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
# dt: &battery { constant-charge-current-max-microamp = <2000000>; };
. "$SCENARIOS/bq275xx.inc"

factory
start
# Design Capacity comes first and differs, so it shows that no block is written before the check.
for case in "48 10 -24322 Design Capacity" "32 0 -401 Charge Inhibit Temp Low" \
	"32 2 1201 Charge Inhibit Temp High" "34 2 20001 Charging Voltage" "36 2 1001 Taper Current" \
	"80 48 -3000 Terminate Voltage" "82 2 -1 Qmax 0" "82 7 -1 Qmax 1" "104 0 0 CC Gain" \
	"104 4 1000 CC Delta"; do
	read -r subclass offset word name <<END
$case
END
	factory
	flash_set "$subclass" "$offset" "$word"
	wrong_layout "subclass $subclass, offset $offset holds $word, which is not taken for $name"
done

note "a slip that the data sheet allows is corrected"
factory
flash_set 48 10 0
flash_set 80 48 3
put "$DEBUG/command" update-flash
flash_is 48 10 2000
flash_is 80 48 3000
