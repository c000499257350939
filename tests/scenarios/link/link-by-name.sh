# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Links by supplied-from, and boards of software nodes, work as power-supplies does.
# boards: bq25601+bq27500
# dt: &gauge { /delete-property/ power-supplies; supplied-from = "bq25601-charger-0"; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0

# linked SECONDS: a plug is announced within that time, and the limits are kept.
linked() {
	wait_s 30
	supplies
	mark
	plug
	wait_s "$1"
	new_events "$BAT" 1 3
	is "$BAT/status" Charging
	sim temp 470
	wait_s 15
	held hot
	sim temp 250
	put "$BAT/charge_control_end_threshold" 50
	wait_s 15
	held threshold
	unplug
}

load bq25601_charger
is "$SIM/bq25601/ichg_ua" 480000
start
linked 2

# Without an interrupt, the charger is polled every 4 s.
put /sys/bus/platform/drivers/bq-sim-i2c/unbind i2c
dt_set /i2c/charger@6b status 0
dt_set /i2c/fuel-gauge@55 status 0
put /sys/bus/platform/drivers/bq-sim-i2c/bind i2c
for by_name in 0 1; do
	load bq_sim_tablet by_name=$by_name
	linked 5
	is "$CHG/constant_charge_current_max" 720000
	unload bq_sim_tablet
done
