# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Our gauge enforces its limits through the in-tree driver of a bq25601, and undoes that.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: / { lax: lax-battery { compatible = "simple-battery"; constant-charge-current-max-microamp = <2040000>; constant-charge-voltage-max-microvolt = <4208000>; precharge-current-microamp = <120000>; charge-term-current-microamp = <60000>; }; };
# dt: &charger { monitored-battery = <&lax>; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
chip thermistor 0 lenient 1
load bq256xx_charger
wait_s 1
programmed 4208000 2040000 1
[ "$GAUGE" != bq2650x ] || load "$HDQ_MASTER"
load "$GAUGE_MODULE"
wait_s 5
BAT=$(echo "$PS"/bq2[67]50*)
plug
wait_s 5
programmed 4176000 960000 1

stopped() {
	wait_s "$1"
	is "$SIM/current_ua" 0
	is "$BAT/status" "Not charging"
}
sim temp 600
stopped 15
unplug
wait_s 2
programmed 3856000 120000 1
plug
stopped 2
sim temp 250
wait_s 15
is "$SIM/current_ua" 960000
is "$BAT/status" Charging

put "$BAT/charge_behaviour" inhibit-charge
stopped 2
refuses "$BAT/charge_behaviour" force-discharge "Invalid argument"
put "$BAT/charge_behaviour" auto
becomes "$BAT/status" Charging 5
put "$BAT/charge_control_end_threshold" 70
becomes "$BAT/status" "Not charging" 1200
is "$BAT/capacity" 70

note "a reset of the chip, which its driver's cache hides"
set_soc 50
put "$BAT/charge_behaviour" inhibit-charge
stopped 15
chip por 1
stopped 25
put "$BAT/charge_behaviour" auto
wait_s 15
programmed 4176000 960000 1
log_mark
chip por 1
wait_s 200
programmed 4176000 960000 1
wait_s 300
logged "is set to 960000 uA, but the gauge measures" 1

note "bqctl finds the reason at the battery"
sim temp 500
stopped 15
same "the reason" "$(bqctl status | grep -c 'Not charging: the cell is too hot')" 1
sim temp 250

note "the threshold holds in sleep"
set_soc 30
sleeps 28800
between "$SIM/soc_ppm" 600000 720000
wait_s 5
is "$CHIP/vreg_uv" 4176000

note "a charge that has ended in sleep is completed, even within the chip's recharge offset"
sim resistance_mohm 10 load_ma 5
put "$BAT/charge_control_end_threshold" 95
sleeps 28800
between "$SIM/soc_ppm" 800000 900000
# Below this the chip would start again by itself, at 100 mV under its 4.176 V.
between "$SIM/voltage_uv" 4076001 4176000
wait_s 15
programmed 4176000 960000 1
# Only a switch is sure to start a new cycle, and the driver of Linux 6.1 has none.
if [ "$(stat -c %a "$PS/bq256xx-charger/charge_type")" != 644 ]; then
	note "without a switch, that waits for the chip's own recharge"
	set_soc 84
	wait_s 15
fi
flowing
put "$BAT/charge_control_end_threshold" 70
set_soc 50
wait_s 15

note "a lower current from a user stands"
put "$PS/bq256xx-charger/constant_charge_current" 300000
wait_s 15
is "$CHIP/ichg_ua" 300000
put "$PS/bq256xx-charger/constant_charge_current" 1800000
wait_s 15
is "$CHIP/ichg_ua" 960000

note "all is undone when the gauge goes"
sim temp 600
stopped 15
unload "$GAUGE_MODULE"
programmed 4208000 1800000 1

note "and the charger may go first"
load "$GAUGE_MODULE"
stopped 15
unload bq256xx_charger
wait_s 15
sim temp 250
chip por 1
load bq256xx_charger
wait_s 15
programmed 4176000 960000 1
