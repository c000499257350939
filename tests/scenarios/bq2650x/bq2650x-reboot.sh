# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A pack that has learnt nothing does not show an empty battery after a reboot.
# boards: bq25601+bq26501

start
sim bq2650x/learnt 0
wait_s 10
plug
wait_s 600
unplug
wait_s 20
unload "$HDQ_MASTER"
load "$HDQ_MASTER"
wait_s 10
between "$SIM/soc_ppm" 660000 690000
between "$BAT/capacity" 55 75
is "$BAT/capacity_level" Normal
