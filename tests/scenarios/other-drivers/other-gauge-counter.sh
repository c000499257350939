# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge that has no temperature, voltage or percentage is not silent.
# boards: bq25601+ltc2941

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim bq25601/thermistor 0
soc 30
start
load_other
plug
wait_s 900
between "$OTHER/charge_now" 500000 1500000
is "$CHG/charge_limit_reason" none
flowing 900000
logged "no thermometer" 1
