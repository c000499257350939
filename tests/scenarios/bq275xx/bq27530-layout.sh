# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# update-flash writes nothing to a bq27530 whose firmware has a relative's layout.
# boards: bq27530
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
# dt: &battery { constant-charge-current-max-microamp = <2000000>; };
. "$SCENARIOS/bq275xx.inc"

factory
start
note "a relative's firmware has Design Capacity at offset 7"
flash_set 48 7 4000
flash_set 48 9 -400
wrong_layout "subclass 48, offset 8 holds -24322, which is not taken for Design Capacity"
note "half of the factory's 1544 mAh looks like a capacity"
flash_set 48 7 1544
wrong_layout "subclass 48, offset 8 holds 2302,"
flash_set 48 8 0
wrong_layout "subclass 48, offset 8 holds 0,"

note "a capacity that is merely another is replaced"
factory
flash_set 48 8 3000
put "$DEBUG/command" update-flash
flash_is 48 8 2000
