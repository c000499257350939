# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A seeded random walk; the model checks the limits at every write, this script the holds.
# boards: bq25601+bq27501 bq25601+bq26501
# long
# dt: &charger { ti,watchdog-timeout-ms = <40000>; #cooling-cells = <2>; wakeup-source; };

. "$SCENARIOS/walk.inc"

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
		# A percentage that has jumped is seen within a minute; a temperature sooner.
		if [ "$ua" -gt 0 ] && [ "$temp" -ge 0 ] && [ "$temp" -le 450 ]; then
			wait_s 45
			get "$SIM/current_ua" && ua=$V
		fi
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
