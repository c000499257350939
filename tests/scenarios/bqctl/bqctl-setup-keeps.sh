# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A second setup keeps the owner's values, and Taper Current is above where the charger stops.
# boards: bq25601+bq27501
# dt: &battery { operating-range-celsius = <0 55>; };

. "$SCENARIOS/bqctl.inc"

# again: another setup writes nothing.
again() {
	mark flash_writes
	bq 0 setup
	grown flash_writes 0
}

# restart: both drivers read the battery node anew.
restart() {
	unload bq25601_charger bq275xx_battery
	sim bq25601/por 1
	start
}

factory
soc 50
start
bq 0 set terminate-voltage=3.2V
bq 0 setup
flash_is 80 48 3200
flash_is 32 2 550
bq 0 set taper-current=120mA charge-inhibit-temp-high=45C temp-hys=5C qmax-0=2100
again
says "keeping Taper Current at 120; the battery node asks for 100"
says "keeping Charge Inhibit Temp High at 450"
says "has kept [0-9] values of its own; 'bqctl setup --force' writes"

note "a value beyond the cell's limits does not stay"
bq 0 set charge-inhibit-temp-high=58C terminate-voltage=2.8V charging-voltage=4.35V
bq 0 setup
flash_is 32 2 550
flash_is 80 48 3000
flash_is 34 2 4200
flash_is 36 2 120
bq 0 setup --force
flash_is 36 2 100

note "the factory's range and Qmax are nobody's choice, also beside the right capacity"
factory
restart
bq 0 set design-capacity=2000
bq 0 setup
flash_is 32 2 550
flash_is 82 2 2000
again

note "each end of the range counts by itself"
bq 0 set charge-inhibit-temp-low=-4C charge-inhibit-temp-high=38C
bq 0 setup
flash_is 32 0 0
flash_is 32 2 380

note "without a value in the node, the bq25601 stops at its default of 180 mA (Table 8)"
dt_del /battery charge-term-current-microamp
factory
restart
bq 0 setup
says "since the charger stops at 180 mA"
flash_is 36 2 225
again

note "its least is 60 mA, and a cell of the factory's 1000 mAh looks new every time"
dt_set /battery charge-term-current-microamp 20000
dt_set /battery charge-full-design-microamp-hours 1000000
factory
restart
bq 0 setup
flash_is 36 2 100
again
