# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A hold becomes the rescue setting on battery, in sleep and at power-off, /CE included.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &charger { #cooling-cells = <2>; ti,watchdog-timeout-ms = <40000>; ce-gpios = <&gpio 0 1>; };
# dt: / { pins { compatible = "gpio-simulator"; gpio: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; }; }; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
for CE in /sys/devices/platform/pins/gpiochip*/sim_gpio0/value; do :; done
chip thermistor 0
soc 10
start

rescue() {
	programmed 3856000 120000 1
	is "$CE" 0
	abandon
	left 120000 45 53
}

note "a device that dies in the cold comes back on an adapter"
sim temp -50
wait_s 30
rescue
plug
wait_s 2
held cold
is "$CE" 1
unplug
wait_s 2
rescue

note "it turns cold just before a sleep, and is plugged in while asleep"
sim temp 250
set_soc 20
programmed 4176000 960000 1
wait_s 5
sim temp -30 load_ma 5
catch_up
later 600000 temp 220
later 1200000 adapter 2
later suspend bq25601/abandon 1
sleeps 28800
left 120000 45 53
between "$SIM/soc_ppm" 450000 530000
sim load_ma 200
wait_s 15
flowing 900000

note "cooling, and a current of 0"
put /sys/class/thermal/cooling_device0/cur_state 4
held cooling
unplug
wait_s 2
rescue
put /sys/class/thermal/cooling_device0/cur_state 0
put "$CHG/constant_charge_current" 0
rescue
is "$CHG/constant_charge_current" 0
put "$CHG/constant_charge_current" 960000

note "inhibit-charge stays strict on the adapter, but never strands a cell without input"
set_soc 50
put "$BAT/charge_behaviour" inhibit-charge
wait_s 1
rescue
later suspend bq25601/abandon 1
sleeps 60
between "$SIM/bq25601/left_soc_ppm" 200000 600000
set_soc 12
rescue
plug
wait_s 3
held user
later suspend bq25601/abandon 1
sleeps 600
left 0 0 0
put "$BAT/charge_behaviour" auto

note "the lowered voltage is no fault under a full cell"
unplug
set_soc 98
sim temp 500
catch_up && get "$BAT/temp" && wait_s 1
rescue
log_mark
plug
for _ in $(seq 40); do
	wait_ms 100
	get "$CHG/health"
	[ "$V" = Good ] || break
done
same "health after a plug" "$V" Good
sleeps 600
is "$CHG/health" Good
wait_s 10
logged "fault:" 0

note "powered off at 65 C, which it has only just reached"
sim temp 250
set_soc 30
wait_s 15
flowing 900000
sim temp 650
wait_s "$PERIOD"
at_power_off bq25601/enabled 1
at_power_off bq25601/ichg_ua 120000
at_power_off bq25601/vreg_uv 3856000
