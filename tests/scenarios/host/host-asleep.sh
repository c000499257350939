# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Thresholds hold in sleep and when off, with no wake-up; a plug wakes the system, no more.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: #include "ocv.dtsi"
# dt: &charger { wakeup-source; };

. "$SCENARIOS/gauge.inc"
WAKEUP=/sys/bus/i2c/devices/0-006b/power/wakeup
sim load_ma 5
soc 50
start
END=$BAT/charge_control_end_threshold
log_mark

note "the end of a charge wakes nobody"
plug
wait_s 20
sleeps 28800
between "$SIM/soc_ppm" 990000 1010000
wait_s 20
sleeps 28800

note "a night with a limit of 80 %"
set_soc 50
put "$END" 80
wait_s 15
sleeps 28800
between "$SIM/soc_ppm" 730000 820000
wait_s 5
is "$SIM/bq25601/vreg_uv" 4176000
is "$BAT/status" Charging
becomes "$CHG/charge_limit_reason" threshold 900

note "held, then unplugged, run down and plugged in again, all while asleep"
later 60000 adapter 0
later 120000 soc_ppm 40000
later 180000 adapter 2
sleeps 28800
between "$SIM/soc_ppm" 730000 820000

note "a limit just below full is not taken for a full charge"
put "$END" 95
wait_s 15
sleeps 28800
between "$SIM/soc_ppm" 850000 950000
wait_s 10
is "$BAT/status" Charging
between "$BAT/capacity" 85 95

note "a limit below the chip's lowest voltage; a cell far above it is no fault"
put "$END" 30
wait_s 5
sleeps 3600
is "$CHG/health" Good
set_soc 10
sleeps 28800
between "$SIM/soc_ppm" 450000 530000
wait_s 10
logged "fault:" 0

note "force-discharge"
set_soc 70
put "$BAT/charge_behaviour" force-discharge
for _ in 1 2 3; do
	wait_s 5
	is "$SIM/bq25601/hiz" 1
	# No watchdog, whose expiry would take the cell above its limits.
	abandon && left 0 0 0
	get /sys/power/wakeup_count && put /sys/power/wakeup_count "$V"
	sleeps 600
done
put "$BAT/charge_behaviour" auto

note "a plug wakes the system"
put "$END" 80
unplug
set_soc 50
later 700000 adapter 2
suspend_for 28800
within "ms asleep" "$V" 700000 704000
wait_s 3
is "$BAT/status" Charging

note "or, with wake-up disabled, charges to the limit"
put "$WAKEUP" disabled
unplug
wait_s 5
later 700000 adapter 2
sleeps 28800
between "$SIM/soc_ppm" 730000 820000

note "without a table, by the generic curve"
dt_del /battery ocv-capacity-celsius
unload "$GAUGE_MODULE" bq25601_charger
start
logged "ignoring the OCV tables without ocv-capacity-celsius" 3
put "$END" 70
set_soc 30
sleeps 28800
between "$SIM/soc_ppm" 600000 720000
wait_s 5
at_power_off bq25601/enabled 1
at_power_off bq25601/vreg_uv 3952000
at_power_off bq25601/ichg_ua 960000
