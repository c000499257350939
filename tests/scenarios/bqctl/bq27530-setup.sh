# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Where setup cannot serve a bq27530, it and finish say what is needed instead.
# boards: bq27530
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
. "$SCENARIOS/bqctl.inc"

CAPACITY="50 % or less at every temperature"
# The factory's 0.47095 and 559500 are for 10 mOhm.
SHUNT="run 'bqctl set 104:0:f4=0.235475 104:4:f4=279750'"

gauge shunt_uohm 20000
factory
start
bq 3 finish --yes
says "$CAPACITY"
says "run 'bqctl set 48:8:i16=2000'"
says "$SHUNT"
check "setup, which would be refused, is not suggested" not grep -q "bqctl setup" out

note "30 % below 23 degrees is within the cell's 50 %, but 55 % above is not"
gauge charge_percent 30 warm_percent 55
for temp in 50 130 200 250 420; do
	sim temp $temp
	wait_s 3
	bq 3 setup
	says "$CAPACITY"
	says "run 'bqctl set 48:8:i16=2000'"
done
is "$MODEL/flash_writes" 0

note "a cell that takes the factory's 100 %, but not the entry that the gauge shows"
dt_set /battery constant-charge-current-max-microamp 2000000
gauge warm_percent 125
check "probe" rebind
bq 3 setup
says "at 125 %, .* charge at 2500 mA, above the cell's 2000 mA"

note "setup is suggested where it helps, and does not claim the sense resistor"
gauge warm_percent 0
wait_s 3
bq 3 finish --yes
says "'bqctl setup' corrects Design Capacity"
bq 0 setup
flash_is 48 8 2000
says "$SHUNT"
says "still lacks its sense resistor"
says "thresholds are not scaled"
bq 3 finish --yes
says "$SHUNT"
check "setup is not suggested again" not grep -q "bqctl setup" out

flash_set 104 0 $((0x7e71))
flash_set 104 4 $((0x9308 - 0x10000))
bq 0 setup
says "has the values of its device tree nodes"

note "another layout"
flash_set 48 8 -24322
bq 3 finish --yes
says "holds -24322"
says "SUBCLASS:OFFSET:TYPE=VALUE.*--force"
check "setup is not suggested" not grep -q "bqctl setup" out
flash_set 48 8 2000
sim load_ma 0
wait_s 3
bq 0 finish --yes

flash_set 112 0 $((0x5a17))
bq 3 setup
says "give the gauge's keys with --keys"
