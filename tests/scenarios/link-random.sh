# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A seeded random walk; the model checks the limits at every write, this script the holds.
# boards: bq25601+bq27501 bq25601+bq26501
# long
# dt: &charger { ti,watchdog-timeout-ms = <40000>; #cooling-cells = <2>; wakeup-source; };

. "$SCENARIOS/gauge.inc"
seed=${SEED:-1}
note "SEED=$seed"

# pick WORD...: one of them in $P.
pick() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	shift $((seed / 65536 % $#))
	P=$1
}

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
	sleep) pick 5 100 1000 && suspend_for "$P" ;;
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
		unload "$P" && load "$P"
		wait_s 3
		;;
	esac
}

start
temp=250 mute=0 present=1 wrong='' holds=0 charges=0 n=0
while [ $((n += 1)) -le 400 ]; do
	step
	pick 0 0 1 30 30 && wait_s "$P"
	if [ "$P" != 30 ] || [ "$mute" != 0 ] || [ "$present" = 0 ]; then continue; fi

	get "$SIM/current_ua" && ua=$V
	[ "$ua" -le 1000000 ] || wrong="$wrong $n:current"
	[ "$ua" -le 0 ] || charges=$((charges + 1))
	get "$BAT/charge_control_end_threshold" && end=$V
	get "$BAT/capacity"
	if [ "$temp" -lt 0 ] || [ "$temp" -gt 450 ] || [ "$V" -gt "$end" ]; then
		holds=$((holds + 1))
		[ "$ua" -le 0 ] || wrong="$wrong $n:hold"
	fi
done
same "steps that went wrong" "$wrong" ""
within "holds seen" $holds 10 400
within "charges seen" $charges 3 400

note "and nothing is stuck afterwards"
sim bq25601/fail_count 0 "$GAUGE"/fail_count 0 temp 250 present 1 adapter 0 soc_ppm 300000
wait_s 10
put "$CHG/constant_charge_current" 3000000
put "$CHG/constant_charge_voltage" 4624000
put "$CHG/charge_behaviour" auto
put "$BAT/charge_behaviour" auto
put "$BAT/charge_control_start_threshold" 0
put "$BAT/charge_control_end_threshold" 100
put /sys/class/thermal/cooling_device0/cur_state 0
plug
wait_s 20
is "$SIM/current_ua" 960000
is "$BAT/status" Charging
