# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A sound cell that a weak input fills too slowly for the safety timer is charged all the same.
# boards: bq25601+bq27501 bq25601+bq26501 bq25601+max17042
# timeout: 400
# long

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
soc 30
coarse
start
case $BOARD in *max17042) load_other ;; esac
plug_usb

# The port gives about 590 mA, and the mean load is 542 mA. The timer runs out after 20 hours.
for _ in $(seq 22); do
	sim load_ma 470
	wait_s 3000
	sim load_ma 900
	wait_s 600
done
sim load_ma 470
wait_s 60
logged "restarting the timer" 1
is "$CHG/health" Good
is "$CHG/status" Charging
between "$SIM/soc_ppm" 600000 1000000
