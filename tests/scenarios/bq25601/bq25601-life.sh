# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Settings survive the watchdog, a reset, suspend and unbind; a quiet chip is left alone.
# boards: bq25601
# dt: &charger { wakeup-source; ce-gpios = <&gpio 0 1>; };
# dt: / { pins { compatible = "gpio-simulator"; gpio: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; }; }; };

. "$SCENARIOS/bq25601.inc"
for CE in /sys/devices/platform/pins/gpiochip*/sim_gpio0/value; do :; done
start
is "$CE" 0
put "$CHG/charge_behaviour" inhibit-charge
# Without a gauge the battery may be low, so without input the hold is not strict.
is "$CE" 0
programmed 3856000 120000 1
plug
wait_s 1
is "$CE" 1
unplug
put "$CHG/charge_behaviour" auto

quiet() {
	wait_s 5
	chip transfers 0
	chip wakeups 0
	wait_s 900
	between "$CHIP/wakeups" "$1" "$2"
}
soc 20
quiet 0 0
plug
# In case an interrupt is lost, it is looked at each minute while it charges.
quiet 14 16

note "a source that goes in and out of regulation causes no traffic"
get "$CHG/regulation"
chip transfers 0
for ma in 300 3000 300 3000; do
	sim adapter_ma $ma
	wait_s 2
done
is "$CHIP/transfers" 0

note "readers share one look at the status"
chip wire 0
get "$CHG/uevent"
between "$CHIP/wire" 39 130
for _ in $(seq 89); do
	wait_ms 334
	get "$CHG/uevent"
done
between "$CHIP/wire" 130 3790

note "an interrupt whose first reads fail"
events bq25601-charger-0 && before=$V
chip fail_count 3
unplug
wait_s 1
events bq25601-charger-0
same "events for the unplug" $((V - before)) 1
plug
wait_s 2

put "$CHG/constant_charge_current" 600000
put "$CHG/constant_charge_voltage" 4112000
put "$CHG/charge_term_current" 120000
put "$CHG/input_current_limit" 1200000
put "$CHG/input_voltage_limit" 4300000
for any in 0 1; do
	for loss in expire por; do
		log_mark
		chip any_write_hosts $any exposed_ms 0 $loss 1
		wait_s 6
		programmed 4112000 600000 1
		reg 03 0xff 0x11
		reg 06 0x0f 4
		reg 05 0x30 0
		is "$CHIP/iindpm_ua" 1200000
		between "$CHIP/exposed_ms" 0 10
		is "$CHG/health" Good
		logged "watchdog expiry or reset" 1
	done
done
put "$CHG/charge_behaviour" inhibit-charge
chip expire 1
wait_ms 20
is "$CHIP/enabled" 0

note "unbind leaves the battery node's limits, and charging on"
put "$CHG/charge_behaviour" force-discharge
chip expiries 0
wait_s 400
is "$CHIP/expiries" 0
unbind
wait_s 300
programmed 4176000 960000 1
is "$CHIP/hiz" 0
is "$CE" 0

note "with the watchdog"
dt_set "$NODE" ti,watchdog-timeout-ms 40000
chip expiries 0
rebind
wait_s 600
reg 05 0x30 0x10

note "a look between a plug and the start of the charge does not hide that start"
unplug
wait_s 2
now_ms && from=$V
plug
wait_ms 290
put "$CHG/charge_behaviour" auto
wait_s 2
events bq25601-charger-0
within "ms to the last event" $((EVENT_MS - from)) 320 1500

put "$CHG/charge_behaviour" force-discharge
soc 60
check "suspend" suspend_for 600
within "ms asleep" "$V" 599000 602000
between "$SIM/soc_ppm" 599900 600000
reg 05 0x30 0x10
is "$CHIP/hiz" 1
put "$CHG/charge_behaviour" auto
chip fail_count -1
check "no suspend while the watchdog cannot be stopped" not suspend_for 600
wait_s 1
is "$CE" 1
chip fail_count 0
wait_s 5
is "$CE" 0
unbind
wait_s 300
is "$CHIP/expiries" 0
programmed 4176000 960000 1

note "a plug wakes the system"
rebind
later suspend adapter 0
suspend_for 600
within "ms asleep after an unplug" "$V" 599000 602000
is "$CHG/online" 0
# Without input, an expiry would leave the chip's defaults for the next plug.
reg 05 0x30 0
later suspend adapter 2
suspend_for 600
within "ms asleep after a plug" "$V" 0 3000
wait_s 2
is "$CHG/online" 1
put "/sys/bus/i2c/devices/$CLIENT/power/wakeup" disabled
unplug
wait_s 2
later suspend adapter 2
suspend_for 600
within "ms asleep with wake-up off" "$V" 599000 602000
is "$CHG/online" 1
unplug

note "without an interrupt"
dt_del "$NODE" interrupts-extended
dt_del "$NODE" ti,watchdog-timeout-ms
dt_del "$NODE" wakeup-source
unload bq_sim_i2c
load bq_sim_i2c
wait_s 5
for phase in 0 1300 2600 3900; do
	wait_ms $phase
	now_ms && from=$V
	plug
	wait_s 6
	events bq25601-charger-0
	within "ms to the last event of a plug" $((EVENT_MS - from)) 0 5000
	unplug
	wait_s 6
done
chip expire 1
wait_s 4
programmed 4176000 960000 1

note "ship mode is not entered unless it is armed"
is "$CHG/ship_mode" off
refuses "$CHG/ship_mode" 1 "Invalid argument"
put "$CHG/ship_mode" armed
rebind
is "$CHG/ship_mode" off
put "$CHG/ship_mode" armed
put "$CHG/ship_mode" off
plug
wait_s 5
put "$CHG/constant_charge_current" 120000
put "$CHG/charge_behaviour" inhibit-charge
at_power_off bq25601/ship 0
at_power_off bq25601/enabled 0
at_power_off bq25601/ichg_ua 960000
