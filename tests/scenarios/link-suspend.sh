# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Thresholds and temperature are honoured in suspend where the charger may wake the system.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &charger { wakeup-source; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0
start
put "$BAT/charge_control_end_threshold" 80
plug
wait_s 10

# doze SECONDS: go back to sleep after every wake-up, as a phone would.
doze() {
	now_ms && until=$((V + $1 * 1000))
	wakes=0
	while now_ms && [ "$V" -lt "$until" ]; do
		suspend_for $(((until - V) / 1000 + 3))
		wakes=$((wakes + 1))
		wait_s 3
	done
}
later 200000 temp 480
doze 280
held hot
later 100000 temp 250
doze 400
flowing
doze 3000
between "$SIM/soc_ppm" 790000 815000
held threshold
doze 1500
within "wake-ups while held" $wakes 4 6

note "none on battery"
unplug
wait_s 5
doze 1500
same wake-ups $wakes 1
set_soc 85
later 1000 soc_ppm 100000
later 100000 adapter 2
suspend_for 700
between "$SIM/soc_ppm" 150000 200000

note "without wake-ups, a hold lasts while there is power and is given up on battery"
put /sys/bus/i2c/devices/0-006b/power/wakeup disabled
set_soc 85
plug
wait_s 10
doze 1500
same wake-ups $wakes 1
between "$SIM/soc_ppm" 845000 851000
unplug
wait_s 5
later 100000 soc_ppm 100000
later 200000 adapter 2
doze 1500
between "$SIM/soc_ppm" 250000 300000
