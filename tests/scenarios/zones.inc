# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios on zones and on the charger's thermistor.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

# start_board: no charger has a thermistor, which would hide what the drivers do. $REASON is
# the file that says why the charge is limited.
start_board() {
	case $BOARD in
	bq25601*) sim bq25601/thermistor 0 ;;
	*+bq27501) load_other && { writable constant_charge_current ||
		skip "this kernel's driver has no control"; } ;;
	esac
	start
	case $BOARD in *+max170* | *+sbs) load_other && wait_s 5 && supplies ;; esac
	case $BOARD in *+bq27501) BAT=$PS/bq27501-0 ;; esac
	case $BOARD in
	bq25601* | bq27530) REASON=$CHG/charge_limit_reason ;;
	*) REASON=$BAT/charge_limit_reason ;;
	esac
}

# at TEMP MIN_MA MAX_MA REASON: within 15 s at that temperature, the cell gets such a current.
at() {
	sim temp "$1"
	wait_s 15
	between "$SIM/current_ua" $(($2 * 1000)) $(($3 * 1000))
	is "$REASON" "$4"
}

# temperature_row RUNNING ASLEEP OFF: who keeps the temperature, by bqctl.
temperature_row() {
	bq 0 status --json
	says "\"temperature\": \{\"running\": \"$1\", \"asleep\": \"$2\", \"off\": \"$3\"\}"
}

# findings REGEX COUNT: so many of bq-check's findings match.
findings() {
	same "findings with '$1'" "$(busybox sh "$TOP/tools/bq-check" | grep -Ec -- "$1")" "$2"
}
