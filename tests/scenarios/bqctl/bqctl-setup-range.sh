# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# setup gives the gauge the node's range for charging, and status names a gauge that is stricter.
# boards: bq25601+bq27501
# dt: &battery { operating-range-celsius = <(-20) 70>; };
# dt: / { arctic: arctic { compatible = "simple-battery"; phandle = <0x777>;
# dt: operating-range-celsius = <(-30) 70>; alert-celsius = <(-10) 45>; }; };

. "$SCENARIOS/zones.inc"
factory
soc 30
sim load_ma 0
start_board
plug
at 470 0 0 hot
bq 0 status
says "too hot for the gauge's own range"
says "'bqctl setup' takes the range"

note "an operating range may be the one for discharge, so it counts only from 0 to 60 C"
bq 0 setup
says "the gauge allows a charge from 0 to 60 C only.*alert-celsius"
at 590 900 1000 none
at 610 0 0 hot
at 575 0 0 hot
at 565 900 1000 none
at -20 0 0 cold
bq 0 status
says "too cold for the gauge's own range"
at 25 0 0 cold
at 35 900 1000 none

dt_set "$NODE" monitored-battery 0x777
rebind
wait_s 5
bq 0 setup
check "it takes alert-celsius as it is" not grep -q alert-celsius out
at -90 900 1000 none
at -110 0 0 cold
at 250 900 1000 none
at 440 900 1000 none
at 470 0 0 hot
bq 0 status
says "Not charging: the cell is too hot\."
at 415 900 1000 none
