# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Our charger keeps a threshold by a cw2015, whose driver takes the hold for a stuck gauge.
# boards: bq25601+cw2015

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim bq25601/thermistor 0
soc 70
start
load_other
plug
wait_s 60
is "$CHG/charge_limit_reason" none
flowing 900000
logged "no thermometer" 1

END=$OTHER/charge_control_end_threshold
[ -e "$END" ] || END=$CHG/charge_control_end_threshold
put "$END" 80
becomes "$CHG/charge_limit_reason" threshold 3600

note "as the manual says, the status stays Charging and the gauge is reset every half hour"
wait_s 4000
is "$OTHER/capacity" 80
is "$OTHER/status" Charging
logged "resetting gauge" 2
is "$CHG/charge_limit_reason" threshold
