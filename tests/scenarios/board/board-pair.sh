# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A pair made by bq_board keeps limits, temperature range and thresholds, and can be set up.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"
sim limit_uv 4200000 limit_ua 1000000 bq25601/thermistor 0

note "a cell that is hot at load"
sim temp 470
plug
check "load" pair celsius=-5,45 capacity_uah=1700000 energy_uwh=6300000 min_uv=3000000 \
	max_uv=4200000 over_uv=4300000 recharge_uv=4000000 precharge_ua=120000 term_ua=60000 \
	alert_celsius=-5,45 chemistry=lithium-ion-polymer ocv=4200000,100,3800000,50,3000000,0 \
	shunt_uohm=10000 input_ua=1500000 input_uv=4400000 psel_tied=1
check "the gauge is bound at once" test -e "$DEVICES/0-0055/driver"
becomes "$SIM/bq25601/enabled" 0 1 10
supplies
is "$CHG/charge_limit_reason" hot
logged 'bq_board: [a-z_]*:|no driver|ignoring' 0

sim temp 250
becomes "$BAT/status" Charging 30
programmed 4176000 960000 1
is "$CHG/input_current_limit" 1500000
is "$CHG/input_voltage_limit" 4400000
is "$CHG/precharge_current" 120000
is "$CHG/charge_term_current" 60000
is "$BAT/technology" Li-poly
is "$BAT/temp_min" -50
sim temp -70
becomes "$CHG/charge_limit_reason" cold 15
sim temp 250
put "$BAT/charge_control_end_threshold" 50
becomes "$CHG/charge_limit_reason" threshold 30

bq_check 1
says 'the battery node says 1700000'
bq 0 setup
becomes "$BAT/charge_full_design" 1700000 10
bq 0 status
says 'threshold'
bq_check 0
says 'celsius = -5,45'

unload bq_board
clients ''
same "nodes left" "$(find /sys/kernel/software_nodes -name 'bq-board-*')" ''
