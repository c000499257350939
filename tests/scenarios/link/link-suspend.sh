# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Thresholds and temperature are honoured in suspend, to the minute, with wake_interval.
# boards: bq25601+bq27501 bq25601+bq26501 bq25601+bq26500
# dt: &charger { wakeup-source; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0
start
is "$CHG/wake_interval" 0
for bad in 9 3601 -1 x; do
	refuses "$CHG/wake_interval" $bad
done
put "$CHG/wake_interval" 60
put "$BAT/charge_control_end_threshold" 80
plug
wait_s 10

later 200000 temp 480
doze 280
held hot
later 100000 temp 250
doze 400
flowing
doze 3000
between "$SIM/soc_ppm" 790000 815000
held threshold
put "$CHG/wake_interval" 300
doze 1500
within "wake-ups while held" "$WAKES" 4 6

note "an unplug is heard of; then there are none"
later 100000 adapter 0
suspend_for 250
within "ms asleep" "$V" 100000 104000
wait_s 5
doze 1500
same wake-ups "$WAKES" 1
