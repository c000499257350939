# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bring-up check names the mistakes of a board with an HDQ gauge.
# boards: bq25601+bq26500
# long
# timeout: 300
# dt: &charger { /delete-property/ monitored-battery; };
# dt: &gauge { /delete-property/ shunt-resistor-micro-ohms; };

. "$SCENARIOS/bsp-bringup.inc"

load w1_smem
report
says "gauge: has no shunt-resistor-micro-ohms"
says "gauge: w1_smem has taken the gauge's w1 family"
says "gauge: there is no w1 master"
says "gauge: power-supplies names /i2c/charger@6b, which has no supply"
says "charger@6b: has no monitored-battery"
says "board: there is no supply of these drivers"
finds 7
unload w1_smem

dt_set "$HDQ_NODE"/gauge shunt-resistor-micro-ohms 20000
sim present 0 limit_uv 4208000 limit_ua 2040000
start
wait_s 30
report
says "bq26500-0: no battery is present"

unload hdq_uart
sim uart/max_baud 38400 uart/tells_baud 1
load hdq_uart
report
says "gauge: hdq_uart has not taken the port"
