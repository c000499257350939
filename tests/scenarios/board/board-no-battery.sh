# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A board that bq_board describes as having no battery is fed, and never charges a cell.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; };

. "$SCENARIOS/board.inc"
sim present 0 load_ma 300
plug
wait_s 1
check "load" "$TMPDIR/modprobe" bq_board bus=0 chips=bq25601 no_battery=1
wait_s 10
supplies
is "$CHG/online" 1
is "$CHIP/input_cuts" 0
bq_check 0
sim present 1
wait_s 10
is "$SIM/current_ua" 0
at_power_off bq25601/enabled 0
