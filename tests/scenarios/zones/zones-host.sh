# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The charger keeps the limits of the cell's last zone in sleep, after an unbind and while off.
# boards: bq25601+bq27501 bq25890+bq27501 bq256xx+bq27501
# dt: &gauge { ti,charge-zones = <0 10 300000 4200000>, <38 45 2000000 4100000>; };

. "$SCENARIOS/zones.inc"
soc 30
sim load_ma 0
start_board
plug
at 50 250 300 zone:0,10,300000,4200000

later 10000 soc_ppm 300000
later 10000 temp 250
sleeps 3600
# An hour at 250 to 300 mA is 12.5 to 15 % of the cell.
between "$SIM/soc_ppm" 420000 451000
at 50 250 300 zone:0,10,300000,4200000

case $BOARD in
bq25601*)
	unload bq25601_charger
	between "$SIM/current_ua" 250000 300000
	load bq25601_charger
	;;
*)
	unload bq275xx_battery
	between "$SIM/current_ua" 250000 300000
	logged "keeps the limits of the cell's last zone" 1
	unload "$OTHER_MODULE"
	start_board
	;;
esac
at 250 900 1000 none

at 400 900 1000 zone:38,45,2000000,4100000
unplug
wait_s 20
while_off soc_ppm 930000
while_off adapter 2
while_off_between current_ua 0 0
while_off soc_ppm 300000
while_off_between current_ua 900000 1000000
