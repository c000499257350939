# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On a bridge that is unbound for every sleep, the users' settings last, and no error is logged.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };
# dt: &{/i2c} { gone-in-sleep; };

. "$SCENARIOS/board.inc"
sim bq25601/thermistor 0 load_ma 0
soc 30
check "load" pair celsius=0,45 precharge_ua=180000 term_ua=120000
plug
wait_s 5
supplies

sleep_and_return() {
	log_mark
	check "sleep" suspend_for 600
	wait_s 10
	logged "the adapter is gone" 1
	logged "cannot" 0
}

put "$BAT/charge_control_end_threshold" 80
put "$BAT/charge_control_start_threshold" 60
put "$CHG/constant_charge_current" 480000
put "$CHG/constant_charge_voltage" 4112000
put "$CHG/charge_term_current" 60000
put "$CHG/input_current_limit" 900000
put "$CHG/ship_mode" armed
for round in 1 2; do
	note "sleep $round"
	sleep_and_return
	is "$BAT/charge_control_end_threshold" 80
	is "$BAT/charge_control_start_threshold" 60
	is "$CHIP/ichg_ua" 480000
	is "$CHIP/vreg_uv" 4112000
	is "$CHG/charge_term_current" 60000
	is "$CHIP/iindpm_ua" 900000
	is "$CHG/input_limit_reason" user
	is "$CHG/ship_mode" armed
done
put "$CHG/ship_mode" off

note "a hold lasts too, and the input limit is for one source"
put "$BAT/charge_behaviour" inhibit-charge
later 100000 adapter 0
later 200000 adapter 1
sleep_and_return
is "$CHG/charge_limit_reason" user
is "$SIM/current_ua" 0
is "$CHIP/iindpm_ua" 500000

note "a periodic wake-up cannot be kept, and the log says so"
put "$CHG/wake_interval" 3600
log_mark
check "sleep" suspend_for 600
wait_s 10
logged "wake_interval cannot work" 1
is "$CHG/wake_interval" 0

note "an unbind while the system runs forgets the settings, as ever"
unload bq_board
check "load" pair celsius=0,45
wait_s 5
is "$BAT/charge_control_end_threshold" 100
is "$CHIP/ichg_ua" 960000
