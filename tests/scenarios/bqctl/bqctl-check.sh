# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# check finds a gauge that is not set up for its cell or its charger, and a cold cell is no problem.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501
# timeout: 400

. "$SCENARIOS/bqctl.inc"
soc 50
start
plug
wait_s 10

bq 3 check
says "^NOTE board: its description is not checked, since bq-check is missing"
PATH=$PATH:$TOP/tools
bq 0 check
says "^Problems: 0"
says "^NOTE .*nobody keeps"

unplug
sim temp -150
wait_s 120
bq 0 check --json
says '^\{"complete": true, "problems": 0, "findings": \['
sim temp 250
plug
wait_s 120

# A check without bq-check is much quicker, and the findings below are not that script's.
PATH=${PATH%:*}
case $CHIP in
bq26501)
	knobs "$SIM/bq2650x" taper 4
	bq 1 check
	says "^PROBLEM bq26501-0: its Taper Current is 38 mA and its charger stops at [0-9]+ mA"
	knobs "$SIM/bq2650x" ilmd 0
	bq 1 check
	says "^PROBLEM bq26501-0: is factory-fresh"
	;;
*)
	if ! is_530; then
		get "$CHG/charge_term_current"
		flash_set 36 2 $((V / 1000))
		bq 1 check
		says "^PROBLEM bq27501-0: its Taper Current is $((V / 1000)) mA and its charger stops"
		is "$BAT/seal_state" sealed
		flash_set 36 2 200
		dt_set "$NODE" shunt-resistor-micro-ohms 20000
		check "probe" rebind
		wait_s 5
		bq 1 check
		says "^PROBLEM bq27501-0: is set for another sense resistor than its node gives"
		is "$BAT/seal_state" sealed
		bq 0 set cc-gain=20.6 cc-delta=20.6
		bq 3 check
		says "^Problems: 0"
		echo 11112222 >wrong.keys
		bq 3 check --keys wrong.keys
		says "^NOTE bq27501-0: its Taper Current is not checked .* the gauge's keys"
	fi

	factory
	check "probe" rebind
	wait_s 5
	is "$BAT/impedance_track" 0
	bq 1 check
	says "^PROBLEM $CHIP-0: seems factory-fresh"
	put "$DEBUG/command" seal
	bq 1 check --json
	says '"kind": "problem", "subject": "'"$CHIP"'-0", "text": "is sealed with Impedance Track off'
	bq 0 status
	says "Impedance Track is off"
	put "$DEBUG/command" it-enable
	is "$BAT/impedance_track" 1
	;;
esac
