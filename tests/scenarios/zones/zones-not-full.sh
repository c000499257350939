# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charge that a zone's voltage has ended is not Full, and goes on when the cell leaves the zone.
# boards: bq25601+bq27501 bq25601+bq26501 rt9471+bq27501
# dt: &gauge { ti,charge-zones = <38 45 1000000 4150000>; };

. "$SCENARIOS/zones.inc"
# This voltage is so high that the gauge takes the end of the charge for a full cell.
soc 85
sim load_ma 0 temp 400 tick_ms 5000
start_board
plug
wait_s 7200
is "$SIM/current_ua" 0
between "$SIM/voltage_uv" 4100000 4150000
is "$BAT/status" "Not charging"
is "$BAT/capacity_level" Normal
case $BOARD in bq25601*) is "$CHG/status" "Not charging" ;; esac
bq 0 status
says "Not charging: the zone from 38 to 45 C allows at most 1000 mA and 4.150 V"

sim temp 340
wait_s 20
between "$SIM/current_ua" 60000 1000000
becomes "$BAT/status" Full 7200
wait_s 3600
between "$SIM/voltage_uv" 4160000 4200000

note "a cell that was full before it came into the zone stays Full"
sim temp 400
wait_s 600
is "$BAT/status" Full
