# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A zone lowers the charge within 15 s, and is left 3 degrees outside. Overlaps give the lowest.
# boards: bq25601+bq27501 bq25601+bq26501 bq25601+max17042 bq25601+sbs
# boards: bq256xx+bq27501 bq25890+bq27501 rt9471+bq27501
# dt: &gauge { ti,charge-zones = <0 10 300000 4200000>, <5 15 600000 4200000>, <38 45 2000000 4100000>; };

. "$SCENARIOS/zones.inc"
COOL=zone:0,10,300000,4200000 FRESH=zone:5,15,600000,4200000 WARM=zone:38,45,2000000,4100000
soc 30
sim load_ma 0
start_board
plug
wait_s 70

at 160 900 1000 none
at 145 540 600 $FRESH
at 175 540 600 $FRESH
at 95 250 300 $COOL
bq 0 status
says "Charging is limited: the zone from 0 to 10 C allows at most 300 mA and 4.200 V"
at 125 250 300 $COOL
at 135 540 600 $FRESH
at 185 900 1000 none

note "the battery node's range still stops the charge"
at -10 0 0 cold
at 60 250 300 $COOL

at 390 900 1000 $WARM
soc 85
wait_s 900
between "$SIM/voltage_uv" 4060000 4100000
logged ": fault: |ignoring|thermometer" 0
