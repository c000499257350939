# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# The steps of the seeded random walk.

. "$SCENARIOS/gauge.inc"
seed=${SEED:-1}
note "SEED=$seed"

# pick WORD...: one of them in $P.
pick() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	shift $((seed / 65536 % $#))
	P=$1
}

# A scenario may replace these two.
nap() { suspend_for "$1"; }
unloaded() { :; }

step() {
	pick plug plug temp temp soc fault loss gauge write write write write sleep pack reload
	case $P in
	plug) pick 0 1 2 2 2 && sim adapter "$P" ;;
	temp) pick -50 20 250 250 250 440 470 620 && sim temp "$P" && temp=$P ;;
	soc) pick 3 20 50 75 85 99 && soc "$P" ;;
	fault)
		pick 0 0 1 2 3 && sim bq25601/fail_mode "$P"
		pick 0 1 2 3 4 5 6 && sim bq25601/fail_skip "$P" bq25601/fail_count 2
		;;
	loss) pick expire por && sim "bq25601/$P" 1 ;;
	gauge) pick 0 0 0 3 -1 && sim "$GAUGE"/fail_count "$P" && mute=$P ;;
	pack) pick 0 1 1 1 && sim present "$P" && present=$P ;;
	sleep) pick 5 100 1000 && nap "$P" ;;
	write)
		pick "$CHG/constant_charge_current:0 300000 3000000 3000000" \
			"$CHG/constant_charge_voltage:4100000 4624000" \
			"$CHG/precharge_current:60000 780000" "$CHG/input_current_limit:500000 3200000" \
			"$CHG/charge_behaviour:auto auto auto inhibit-charge force-discharge" \
			"$BAT/charge_behaviour:auto auto auto inhibit-charge force-discharge" \
			"$BAT/charge_control_end_threshold:60 80 100" \
			"$BAT/charge_control_start_threshold:0 40 90" \
			"/sys/class/thermal/cooling_device0/cur_state:0 0 2 4"
		file=${P%:*}
		# shellcheck disable=SC2086
		pick ${P##*:} && try "$file" "$P"
		;;
	reload)
		pick bq25601_charger "$GAUGE_MODULE"
		sim bq25601/fail_count 0 "$GAUGE"/fail_count 0
		mute=0
		unload "$P" && unloaded "$P" && load "$P"
		wait_s 3
		;;
	esac
}
