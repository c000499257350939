# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq_board gives zones, a thermistor and the charger's further settings, and reads decimal numbers.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"
soc 30
plug
check "load" pair celsius=-010,045 term_ua=060000 zones=010,20,300000,4200000,38,45,0,0 \
	thermistor_celsius=0,060 input_over_uv=10500000 safety_timer_s=0 jeita_cool_percent=50 \
	jeita_warm_full_voltage=1 power_controller=1 capacity_uah=0x1e8480
wait_s 15
supplies
is "$BAT/temp_min" -100
is "$BAT/temp_max" 450
is "$BAT/charge_term_current" 60000
is /sys/module/bq_board/parameters/capacity_uah 2000000
is "$CHG/thermistor" trusted
reg 06 0xc0 0x80
reg 05 0x09 0x00
reg 07 0x10 0x10
logged 'bq_board: [a-z_]*:|no driver|ignoring|thermometer' 0
sim temp 150
becomes "$CHG/charge_limit_reason" zone:10,20,300000,4200000 15
programmed 4176000 300000 1
sim temp 400
becomes "$SIM/current_ua" 0 15
bq_check 0
at_power_off bq25601/ship 1
