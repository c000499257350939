# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios on who keeps a limit. A row of the table is four words, for the
# current, the voltage, the temperature and the threshold. Each is tried on the simulated cell.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

# These limits are below every charger's own, so that the cell shows whether they are kept.
LIMIT_UA=950000
dt_set /battery constant-charge-current-max-microamp $LIMIT_UA
dt_set /battery constant-charge-voltage-max-microvolt 4100000
THRESHOLD=60
# The cell's charge in each trial: low, above the threshold, and above the voltage limit.
LOW_PPM=300000 ABOVE_THRESHOLD_PPM=720000 ABOVE_VOLTAGE_PPM=930000
sim load_ma 0 limit_uv 4208000 limit_ua 2040000

# start_board: no charger has a thermistor, which would hide what the drivers do.
start_board() {
	case $BOARD in
	bq25601*) sim bq25601/thermistor 0 ;;
	bq27530) sim bq27530/charge_percent 45 bq27530/charge_mv 4100 ;;
	*+bq27501) load_other ;;
	esac
	case $BOARD in max77976*) put "$OTHER/constant_charge_current" 1500000 ;; esac
	start
	case $BOARD in *+max170*) load_other && wait_s 5 && supplies ;; esac
	case $BOARD in *+bq27501) BAT=$PS/bq27501-0 ;; esac
	plug
	wait_s 15
}

# set_threshold PERCENT: wherever the board offers one.
set_threshold() {
	for file in "$PS"/*/charge_control_end_threshold; do
		[ ! -e "$file" ] || try "$file" "$1"
	done
	wait_s 5
}

# shown RUNNING ASLEEP OFF: bqctl has just this one table, in its text and in its JSON.
shown() {
	bq 0 status
	same "the table" "$(grep -E '^  (running|asleep|off) ' out | xargs)" \
		"running $1 asleep $2 off $3"
	bq 0 status --json
	# shellcheck disable=SC2086
	set -- $1 $2 $3
	for limit in current voltage temperature threshold; do
		says "\"$limit\": \{\"running\": \"$1\", \"asleep\": \"$5\", \"off\": \"$9\"\}"
		shift
	done
}

# flow_for LIMIT KEEPER: in $LEAST and $MOST, the current that the trial of that limit may give.
flow_for() {
	case $1:$2 in
	current:nobody) LEAST=$((LIMIT_UA + 20000)) MOST=9000000 ;;
	current:*) LEAST=800000 MOST=$LIMIT_UA ;;
	*:nobody) LEAST=50000 MOST=9000000 ;;
	*) LEAST=-10000 MOST=0 ;;
	esac
}

# trial_for LIMIT: in $PPM and $TEMP, the state of the cell that tries that limit.
trial_for() {
	PPM=$LOW_PPM TEMP=250
	case $1 in
	voltage) PPM=$ABOVE_VOLTAGE_PPM ;;
	temperature) TEMP=550 ;;
	threshold) PPM=$ABOVE_THRESHOLD_PPM ;;
	esac
}

# prepare LIMIT: a mild, low cell is charging. A threshold would hide the voltage's trial.
prepare() {
	if [ "$1" = threshold ]; then set_threshold $THRESHOLD; else set_threshold 100; fi
	sim temp 250 soc_ppm $LOW_PPM
	# A resting battery is looked at only every seven minutes, on a timer that may be late.
	wait_s 500
	flowing 100000 9000000
}

while_running() {
	for limit in current voltage temperature threshold; do
		note "running: $1 keeps the $limit"
		prepare $limit && trial_for $limit && flow_for $limit "$1"
		sim soc_ppm "$PPM" temp "$TEMP"
		wait_s 70
		flowing "$LEAST" "$MOST"
		shift
	done
}

# while_asleep ROW: the cell changes after the sleep has begun, and its gain shows the current.
while_asleep() {
	for limit in current voltage temperature threshold; do
		note "asleep: $1 keeps the $limit"
		prepare $limit && trial_for $limit && flow_for $limit "$1"
		later 10000 temp "$TEMP"
		later 10000 soc_ppm "$PPM"
		later 130000 soc_ppm "$PPM"
		doze 250
		get "$SIM/soc_ppm"
		# In these 123 s, 1 ppm of 2 Ah is 58 uA. Waking up takes a little more or less.
		within "uA in the sleep" $(((V - PPM) * 58)) $((LEAST - 40000)) $((MOST + 40000))
		shift
	done
}

# while_powered_off ROW: this has to be the scenario's last step.
while_powered_off() {
	prepare threshold
	set -- "current $1" "temperature $3" "threshold $4" "voltage $2"
	for cell; do
		note "off: ${cell#* } keeps the ${cell% *}"
		trial_for "${cell% *}" && flow_for "${cell% *}" "${cell#* }"
		while_off temp "$TEMP"
		while_off soc_ppm "$PPM"
		while_off_between current_ua "$LEAST" "$MOST"
	done
}

# prove RUNNING ASLEEP OFF: bqctl shows these rows, and the cell bears each word out.
prove() {
	shown "$@"
	# shellcheck disable=SC2086
	while_running $1 && while_asleep $2 && while_powered_off $3
}
