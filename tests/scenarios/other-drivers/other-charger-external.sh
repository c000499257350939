# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq24735 with ti,external-control ignores its switch, so a threshold is refused.
# boards: bq24735+bq27501
# dt: &other { ti,external-control; };

. "$SCENARIOS/others.inc"
soc 30
plug
load_other
start
wait_s 120
is "$BAT/charge_control_end_threshold" 100
refuses "$BAT/charge_control_end_threshold" 80
logged "no control that is known to stop a charge" 1
is "$CHIP/writes" 0
