# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every property of an HDQ gauge, in the data sheet's units.
# boards: bq26500 bq26501
# arch: um arm
. "$SCENARIOS/bq2650x.inc"

# A count is 3 uVh, which on 20 mOhm is 150 uAh.
sim load_ma 0 soc_ppm 600000
pack nac 8000 lmd 12800
start
same "name" "${BAT##*/}" "$CHIP"-0
is "$BAT/model_name" "$CHIP"
is "$BAT/present" 1
is "$BAT/status" Discharging
is "$BAT/health" Good
is "$BAT/capacity" 62
is "$BAT/charge_now" 1200000
is "$BAT/charge_full" 1920000
is "$BAT/voltage_now" 3900000
is "$BAT/temp" 251
no_data "$BAT/current_avg"
no_data "$BAT/time_to_empty_avg"
check "no cycle count is made up" test ! -e "$BAT/cycle_count"

# From the EEPROM: 52 * 768 uVh, (119 + 256) * 8 mV, (179 + 256) * 8 mV, 10 * 192 uV.
is "$BAT/charge_full_design" 1996800
is "$BAT/voltage_min_design" 3000000
is "$BAT/voltage_low_design" 3480000
is "$BAT/charge_term_current" 96000
is "$BAT/pack_id" 010203
is "$BAT/capacity_learnt" 1
is "$BAT/capacity_learning" 0
is "$BAT/power_on_resets" 0
is "$BAT/charge_load_compensated" 1200000
is "$BAT/charge_compensated" 1200000

same "debugfs" "$(tr '\n' '|' </sys/kernel/debug/"$CHIP"-0/eeprom)" \
	"$(tr '\n' '|' <<-EOF
		bytes: 34 77 b3 11 4c 0a e3 03 02 01
		design capacity: 1996800 uAh
		empty voltage: 3000000 uV
		low voltage: 3480000 uV
		standby current: 5100 uA
		filter threshold: 1200 uA
		self-discharge: 1950 ppm/day
		taper current: 96000 uA
		taper voltage: 4112000 uV
		gpio at reset: input
		load compensation: 62500 ppm above C/4 (fixed)
		cold compensation: 6835 ppm/C below 12 C (fixed)
		id: 010203
	EOF
	)"

# At 1 A the load costs (6667 - 12800 / 4) / 16 = 216 counts; at -8 C the cold 7 * 52 * 20 / 4.
sim load_ma 1000 temp -80
wait_s 5
is "$BAT/temp" -79
get "$BAT/charge_now"
now=$V
between "$BAT/charge_load_compensated" $((now - 32400 - 900)) $((now - 32400))
between "$BAT/charge_compensated" $((now - 305400 - 900)) $((now - 305400))

sim load_ma 200 temp 250
pack por 1
wait_s 7
is "$BAT/power_on_resets" 1
is "$BAT/capacity_learnt" 1
pack por 2
wait_s 7
is "$BAT/power_on_resets" 2
is "$BAT/capacity_learnt" 0
is "$G/nac" 0
between "$BAT/capacity" 35 70
is "$BAT/capacity_level" Normal

# A pack that has not been programmed yet.
pack ilmd 0 sedvf 0 sedv1 0 taper 0 por 2
wait_s 7
is "$BAT/present" 1
no_data "$BAT/capacity"
no_data "$BAT/charge_full"
no_data "$BAT/voltage_low_design"
between "$BAT/voltage_now" 3800000 3900000
ran "nothing was commanded" "0 0 0 0 0"
