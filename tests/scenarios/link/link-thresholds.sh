# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A day on the adapter: charge to 80 %, hold, drift down to 70 %, recharge.
# boards: bq25601+bq27501 bq25601+bq26501 bq27530

. "$SCENARIOS/gauge.inc"
start
coarse
START=$BAT/charge_control_start_threshold END=$BAT/charge_control_end_threshold

for pair in 40:50 85:95 20:30; do
	put "$START" "${pair%:*}" && put "$END" "${pair#*:}"
	is "$START" "${pair%:*}" && is "$END" "${pair#*:}"
done
for pair in 85:95 40:50 70:80; do
	put "$END" "${pair#*:}" && put "$START" "${pair%:*}"
	is "$START" "${pair%:*}" && is "$END" "${pair#*:}"
done
refuses "$START" 100 "Invalid argument"
refuses "$START" -1 "Invalid argument"
refuses "$END" 101 "Invalid argument"
refuses "$END" 0 "Invalid argument"

plug
wait_s 15
is "$BAT/status" Charging
becomes "$BAT/status" "Not charging" 3600
is "$BAT/capacity" 80
held threshold
sim leak_ma 10
lowest=100 highest=0 cycles=0 last=
now_ms && until=$((V + 86400000))
while now_ms && [ "$V" -lt "$until" ]; do
	wait_s 300
	get "$SIM/soc_ppm" && percent=$(((V + 5000) / 10000))
	[ "$percent" -ge "$lowest" ] || lowest=$percent
	[ "$percent" -le "$highest" ] || highest=$percent
	get "$BAT/status"
	[ "$V" = "$last" ] || [ "$V" != Charging ] || cycles=$((cycles + 1))
	last=$V
done
within "lowest of the day" "$lowest" 69 71
within "highest of the day" "$highest" 79 81
same recharges $cycles 1
sim leak_ma 0 tick_ms 1000

note "a plug between the thresholds starts no charge"
unplug
wait_s 15
set_soc 75
wait_s 10
get /sys/power/wakeup_count
put /sys/power/wakeup_count "$V"
check "giving up the hold does not abort a suspend" suspend_for 10
wait_s 5
plug
wait_s 15
held threshold
put "$END" 100
put "$START" 0
wait_s 5
flowing
put "$BAT/charge_behaviour" inhibit-charge
wait_s 5
held user
is "$BAT/status" "Not charging"

if [ "$BOARD" = bq27530 ]; then
	refuses "$BAT/charge_behaviour" force-discharge "Invalid argument"
	put "$BAT/charge_behaviour" auto
	enabled=bq27530/enabled
else
	note "force-discharge ends at a low battery, and on unplug"
	put "$BAT/charge_behaviour" force-discharge
	wait_s 3
	is "$SIM/current_ua" -200000
	is "$BAT/status" Discharging
	soc 17
	becomes "$BAT/charge_behaviour" auto 1800
	between "$SIM/soc_ppm" 140000 170000
	wait_s 3
	flowing
	set_soc 10
	refuses "$BAT/charge_behaviour" force-discharge busy
	refuses "$CHG/charge_behaviour" force-discharge busy
	set_soc 60
	put "$BAT/charge_behaviour" force-discharge
	wait_s 3
	unplug
	wait_s 3
	is "$BAT/charge_behaviour" auto
	plug
	wait_s 3
	put "$CHG/charge_behaviour" force-discharge
	# No cell falls so fast; far from its end, a discharge is looked at once a minute.
	soc 10
	wait_s 65
	is "$CHG/charge_behaviour" auto
	set_soc 60
	enabled=bq25601/enabled
fi

note "a full battery that a start threshold holds is Full"
put "$END" 100
put "$BAT/charge_control_start_threshold" 70
set_soc 65
becomes "$BAT/status" Full 14400
wait_s 600
is "$BAT/status" Full
put "$BAT/charge_control_start_threshold" 0
set_soc 60

put "$END" 50
wait_s 5
held threshold
at_power_off $enabled 1
