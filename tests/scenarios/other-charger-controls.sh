# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each standard control of another driver's charger will do; with none, nothing is pretended.
# boards: bq27501
# dt: &sim { charger { compatible = "bq-power,sim-charger"; supplied-to = "bq27501-0"; }; };

. "$SCENARIOS/gauge.inc"
C=$SIM/charger

unload bq_sim_charger
start
check "no controls without a charger" not test -e "$BAT/charge_behaviour"

# with CONTROLS: a new charger, linked by its supplied_to.
with() {
	dt_set /board/charger controls "$1"
	log_mark
	load bq_sim_charger
	wait_s 2
}

modes() {
	same "modes" "$(stat -c %a "$BAT"/charge_behaviour "$BAT"/charge_control_* | xargs)" "$1 $1 $1"
}

stopped() {
	wait_s "$1"
	is "$SIM/current_ua" 0
}

charges() {
	wait_s "$1"
	is "$SIM/current_ua" "${2:-1000000}"
}

plug
for controls in 1 2 4 8; do
	note "controls $controls: 1 is charge_behaviour, 2 charge_type, 4 status, 8 the current"
	soc 60
	with $controls
	modes 644
	charges 5
	is "$C/writes" 0
	sim temp 600 && stopped 15
	is "$C/writes" 1
	sim charger/enabled 1 charger/limit_ua 1000000 && stopped 15
	sim temp 250 && charges 15
	put "$BAT/charge_control_end_threshold" 50 && stopped 1
	put "$BAT/charge_control_end_threshold" 100 && charges 1
	if [ $controls = 1 ]; then
		put "$BAT/charge_behaviour" force-discharge && charges 1 -200000
	else
		refuses "$BAT/charge_behaviour" force-discharge "Invalid argument"
	fi
	put "$BAT/charge_behaviour" inhibit-charge && stopped 1
	unload bq275xx_battery
	charges 0
	start
	logged "not enforced" 0
	unload bq_sim_charger
done

note "a rescue current that the charger refuses is raised until it is taken"
with 10
sim charger/least_ua 300000 temp 600 && stopped 15
unplug
wait_s 2
is "$C/enabled" 1
between "$C/limit_ua" 300000 400000
sim temp 250 adapter 2 && charges 15

note "a hold that a crash has left"
unload bq275xx_battery
sim charger/enabled 0
start
charges 2
unload bq_sim_charger

note "like bq256xx_charger of Linux 6.1: status refuses every value, and a cache hides a reset"
dt_set /board/charger refuses 4
dt_set /board/charger caches 1
with 12
sim temp 600 && stopped 15
sim charger/limit_ua 1000000 && stopped 15
sim temp 250 && charges 15
logged "cannot be stopped" 0
unload bq_sim_charger

note "a driver that refuses its only control"
with 4
sim temp 600
wait_s 60
logged "cannot be stopped from charging .hot" 1
unload bq_sim_charger

note "none"
with 0
modes 444
refuses "$BAT/charge_control_end_threshold" 80
sim temp 600
wait_s 600
unplug
wait_s 3
is "$BAT/status" Discharging
logged "not enforced" 1
is "$C/writes" 0
