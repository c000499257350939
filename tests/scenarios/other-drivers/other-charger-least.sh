# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A charger whose least current is above the cell's limit is held, and the log says why.
# boards: rt9467+bq27501
# dt: &battery { constant-charge-current-max-microamp = <500000>; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
load_other
plug
start
wait_s 600
is "$SIM/current_ua" 0
logged "cannot be set below 900000 uA and 3900000 uV, which is above the battery's limit.*; not charging" 1
unload bq275xx_battery
is "$CHIP/enabled" 1
is "$CHIP/ichg_ua" 2000000
