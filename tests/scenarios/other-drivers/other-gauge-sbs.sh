# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A smart battery that is full when the system goes to sleep is filled again in that sleep.
# boards: bq25601+sbs

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim bq25601/thermistor 0
soc 99
start
load_other
plug
wait_s 120
is "$OTHER/constant_charge_current_max" 0
held gauge

later 60000 adapter 0
later 120000 soc_ppm 300000
later 180000 adapter 2
sleeps 29000
between "$SIM/soc_ppm" 950000 1010000
