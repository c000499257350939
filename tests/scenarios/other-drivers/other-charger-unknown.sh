# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An unknown driver's charger gets only plain writes, and a control that misbehaves is given up.
# boards: bq27501 bq26501
# dt: &sim { charger { compatible = "bq-power,sim-charger"; supplied-to = "bq27501-0", "bq26501-0"; }; };
# dt: &battery { constant-charge-voltage-max-microvolt = <4150000>; };

. "$SCENARIOS/gauge.inc"
C=$SIM/charger
BEHAVIOUR=1 TYPE=2 STATUS=4 CURRENT=8 VOLTAGE=16

unload bq_sim_charger
start
check "no controls without a charger" absent "$BAT/charge_behaviour"
unload "$GAUGE_MODULE"

# with CONTROLS [KNOB VALUE...]: a new charger, linked by its supplied_to, and then the gauge.
with() {
	[ ! -d "$BAT" ] || unload "$GAUGE_MODULE"
	[ ! -d "$C" ] || unload bq_sim_charger
	sim temp 250 soc_ppm 300000
	catch_up
	dt_set /board/charger controls "$1"
	shift
	load bq_sim_charger
	knobs "$C" "$@"
	log_mark
	start
	BAT=$(echo "$PS"/bq2*)
}

modes() {
	same "modes" "$(stat -c %a "$BAT"/charge_behaviour "$BAT"/charge_control_* | xargs)" "$1 $1 $1"
}

# takes SECONDS UA: what the cell takes after that time.
takes() {
	wait_s "$1"
	is "$SIM/current_ua" "$2"
}

plug
for switch in $BEHAVIOUR $TYPE $STATUS; do
	note "switch $switch: 1 is charge_behaviour, 2 charge_type, 4 status"
	with "$switch"
	modes 644
	takes 5 1500000
	is "$C/writes" 0
	sim temp 600 && takes 15 0
	takes 400 0
	is "$C/writes" 1
	sim charger/enabled 1 && takes 15 0
	sim temp 250 && takes 15 1500000
	put "$BAT/charge_control_end_threshold" 20 && takes 1 0
	put "$BAT/charge_control_end_threshold" 100 && takes 1 1500000
	if [ "$switch" = $BEHAVIOUR ]; then
		put "$BAT/charge_behaviour" force-discharge && takes 1 -200000
	else
		refuses "$BAT/charge_behaviour" force-discharge "Invalid argument"
	fi
	put "$BAT/charge_behaviour" inhibit-charge && takes 1 0
	unload "$GAUGE_MODULE"
	takes 0 1500000
	logged "not enforced|cannot be stopped|no longer" 0

	note "a hold that a crash has left"
	with "$switch" enabled 0
	takes 2 1500000
	with "$switch" enabled 0
	sim temp 600 && takes 15 0
	sim temp 250 && takes 15 1500000
done

note "current and voltage go down to the battery node's limits, once, and never further"
with $((TYPE + CURRENT + VOLTAGE))
takes 5 1000000
is "$C/limit_uv" 4150000
is "$C/writes" 2
logged "thresholds hold only while the system is awake" 1
put "$BAT/charge_control_end_threshold" 80
sim temp 600 && takes 15 0
sleeps 600
between "$SIM/soc_ppm" 300000 305000
unplug
wait_s 5
is "$C/enabled" 1
is "$C/limit_ua" 1000000
is "$C/limit_uv" 4150000
is "$C/writes" 4
plug && takes 2 0
unload "$GAUGE_MODULE"
takes 0 1500000
is "$C/limit_uv" 4200000

note "a current is no switch"
with $CURRENT
modes 444
sim temp 600 && takes 60 1000000
is "$C/writes" 1
logged "no control that is known to stop a charge; .* not enforced" 1
logged "cannot be stopped from charging .hot" 1

note "a current that does not read back is undone"
with $((TYPE + CURRENT)) least_ua 1200000
takes 600 1500000
is "$C/writes" 2
logged "constant_charge_current does not read back as written; no longer" 1
sim temp 600 && takes 15 0

note "a refused current is not tried higher"
with $((TYPE + CURRENT)) refuses $CURRENT
takes 600 1500000
logged "constant_charge_current refuses the value; no longer" 1

note "a current that makes things worse is undone"
with $((TYPE + CURRENT)) stray_ua 2200000
wait_s 200
is "$C/limit_ua" 1500000
wait_s 400
is "$C/writes" 2
logged "constant_charge_current has raised the current; no longer" 1

for fault in refuses ignores; do
	note "a switch that $fault its value gives way to the next"
	with $((TYPE + STATUS)) $fault $TYPE
	sim temp 600 && takes 45 0
	logged "writing charge_type does not stop the charge; no longer" 1
	logged "cannot be stopped" 0
	sim temp 250 && takes 15 1500000

	note "without another, the battery's controls are withdrawn"
	with $STATUS $fault $STATUS
	put "$BAT/charge_control_end_threshold" 20
	wait_s 600
	modes 444
	is "$BAT/charge_control_end_threshold" 100
	logged "writing status does not stop the charge; no longer" 1
	logged "not enforced" 1
done

note "a switch that reads back, while the gauge sees the charge go on"
with $TYPE stray_ua 800000
sim temp 600
wait_s 300
is "$C/enabled" 1
modes 444
logged "writing charge_type does not stop the charge; no longer" 1

# refused WHY: nothing is written, and the log says why once.
refused() {
	modes 444
	refuses "$BAT/charge_control_end_threshold" 80
	refuses "$BAT/charge_behaviour" inhibit-charge
	sim temp 600 && takes 600 1500000
	is "$C/writes" 0
	logged "$1.*; temperature limits and thresholds are not enforced" 1
	logged "not enforced" 1
}

note "no control at all"
with 0
refused "no control that is known to stop a charge"
unplug
wait_s 3
is "$BAT/status" Discharging
plug

note "a charger whose supply has the type Battery"
dt_set /board/charger battery
with $((TYPE + CURRENT))
refused "its charger has the type Battery"
dt_del /board/charger battery

note "a charger that is found off is not written to while the cell is hot"
with $BEHAVIOUR
unload "$GAUGE_MODULE"
sim charger/enabled 0 temp 600
catch_up
start
takes 30 0
is "$C/writes" 0

note "a charger whose driver has gone"
with $TYPE
unload bq_sim_charger
wait_s 50
put "$BAT/charge_control_end_threshold" 20
wait_s 20
refuses "$BAT/charge_control_end_threshold" 80 "No such device"
refuses "$BAT/charge_behaviour" inhibit-charge "No such device"
logged "its charger has no driver; .* not enforced" 1
load bq_sim_charger
takes 2 0
put "$BAT/charge_control_end_threshold" 100

note "control_other_chargers=0"
unload "$GAUGE_MODULE" bq_power
load bq_power control_other_chargers=0
with $((BEHAVIOUR + CURRENT + VOLTAGE))
refused "control of other drivers' chargers is switched off"
is "$BAT/status" Charging
