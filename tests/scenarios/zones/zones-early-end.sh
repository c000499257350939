# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charge that a zone's low current has ended early is completed when the cell leaves the zone.
# boards: bq25601+bq27501
# dt: &charger { ti,charge-zones = <0 15 120000 4200000>; };
# dt: &battery { charge-term-current-microamp = <180000>; };

. "$SCENARIOS/zones.inc"
soc 86
sim load_ma 0 temp 120 tick_ms 5000
start_board
plug
wait_s 3600
is "$SIM/current_ua" 0
between "$SIM/soc_ppm" 860000 920000
is "$BAT/status" "Not charging"
sim temp 250
wait_s 3600
between "$SIM/soc_ppm" 960000 1010000
is "$BAT/status" Full
