# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charger that cannot go as low as a zone is held there, and still revives a flat cell later.
# boards: bq27530 rt9467+bq27501 bq24190+bq27501
# dt: &gauge { ti,charge-zones = <0 10 300000 4200000>, <15 20 950000 4200000>, <38 45 2000000 4100000>; };
# dt: &battery { constant-charge-current-max-microamp = <1600000>; };

. "$SCENARIOS/zones.inc"
soc 30
sim load_ma 0 limit_ua 2100000
start_board
plug
wait_s 70
at 250 1000 1600 none
at 170 550 950 zone:15,20,950000,4200000
at 50 0 0 zone:0,10,300000,4200000
bq 0 status
says "Not charging: the zone from 0 to 10 C allows at most 300 mA"
at 250 1000 1600 none

note "only the rt9467's voltage may be lowered for a while"
case $BOARD in
rt9467*) at 400 1000 1600 zone:38,45,2000000,4100000 ;;
*) at 400 0 0 zone:38,45,2000000,4100000 ;;
esac

at 50 0 0 zone:0,10,300000,4200000
if [ "$BOARD" != bq24190+bq27501 ]; then
	get "$SIM/soc_ppm" && before=$V
	doze 600
	between "$SIM/soc_ppm" $((before - 1000)) $((before + 1000))
fi

note "a hold that stayed on battery would leave a flat cell uncharged for good"
unplug
wait_s 70
while_off soc_ppm 0
while_off temp 250
while_off adapter 2
while_off_between current_ua 50000 950000
