# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Tables as owners type them: in whole degrees, with a row for "no charge", and with a typo.
# boards: bq25601+bq27501
# dt: &charger { ti,thermistor-celsius = <0 60>; };
# dt: &charger { ti,charge-zones = <(-20) 0 0 0>, <0 9 420000 4200000>, <10 20 600000 4200000>, <22 24 6000000 4200000>, <38 45 1000000 4000000>; };

. "$SCENARIOS/zones.inc"
soc 20
sim load_ma 0 tick_ms 10000 curve 1 temp 95
start_board
logged "row 4 has no effect" 1
busybox sh "$TOP/tools/bq-check" >out
says "ti,charge-zones = -20 0 0 0 0 9 "
plug
at 95 420 420 zone:0,9,420000,4200000

note "a cell that cools through 0 C is full after a night's sleep"
sim bq25601/thermistor 1
for temp in 20 1 0 -1 -30; do
	sim temp $temp
	wait_s 30
done
later 1800000 temp 280
sleeps 36000
between "$SIM/soc_ppm" 950000 1010000

note "a cell that was above a zone's voltage is charged soon after it has left the zone"
unplug
soc 88
wait_s 20
plug
wait_s 60
sim temp 400
wait_s 900
is "$SIM/current_ua" 0
sim temp 280
wait_s 75
between "$SIM/current_ua" 60000 1000000

note "a span that is declared too narrow is found out while the chip is warm"
unload bq25601_charger
dt_set /i2c/charger@6b ti,thermistor-celsius 0 45
sim temp 540
load bq25601_charger
becomes "$CHG/thermistor" distrusted 60
