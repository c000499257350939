# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A chip that does not answer at probe is bound and tried again; its partner is careful meanwhile.
# boards: bq25601+bq27501 bq25601+bq27530
# dt: &charger { #cooling-cells = <2>; usb-otg-vbus { regulator-min-microamp = <500000>; regulator-max-microamp = <500000>; regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>; }; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0 temp -150
soc 30
plug

note "the gauge's driver has not come"
log_mark
load bq25601_charger
supplies
wait_s 1
is "$SIM/current_ua" 480000
is "$CHG/charge_limit_reason" gauge-silent
logged "no driver for the gauge" 0
wait_s 600
logged "no driver for the gauge /i2c/fuel-gauge@55" 1

# slows CHIP: few tries in the first ten seconds, and two a minute in the end.
slows() {
	sim "$1/wakeups" 0
	wait_s 10
	between "$SIM/$1/wakeups" 1 4
	wait_s 60
	sim "$1/wakeups" 0
	for _ in $(seq 60); do
		wait_s 10
		get "$BAT/uevent"
	done
	between "$SIM/$1/wakeups" 19 21
}

for mode in 0 1 2; do
	note "a mute gauge, fault $mode"
	log_mark
	sim "$GAUGE"/fail_mode $mode "$GAUGE"/fail_count -1
	start
	is "$BAT/present" 0
	no_data "$BAT/capacity"
	no_data "$BAT/seal_state"
	slows "$GAUGE"
	# The first time it has never been seen; later it was last seen cold.
	is "$SIM/bq25601/ichg_ua" $((mode ? 120000 : 480000))
	logged "bq275xx" 1
	sim "$GAUGE"/fail_count 0
	becomes "$BAT/present" 1 35
	wait_s 2
	is "$BAT/seal_state" sealed
	held cold
	unload bq275xx_battery
done

note "a mute charger does not hide the gauge"
unload bq25601_charger
sim temp 250 adapter 0 bq25601/por 1 bq25601/fail_count -1
soc 30
log_mark
start
same "the charger" "$CHG" ""
between "$BAT/capacity" 29 30
slows bq25601
check "it sleeps" suspend_for 100
logged "bq25601" 1
put /sys/class/thermal/cooling_device0/cur_state 1
sim bq25601/fail_count 0
wait_s 35
supplies
same "the charger" "${CHG##*/}" bq25601-charger-0
is "$SIM/bq25601/vreg_uv" 4176000
is "$SIM/bq25601/ichg_ua" 720000
get "$SIM/bq25601/reg06" && same BOOSTV $((V & 0x30)) 16
plug
becomes "$BAT/status" Charging 3
sim temp 500
wait_s 15
held hot

note "it is unloaded while it waits, and a plug ends the wait"
unplug
unload bq25601_charger
sim bq25601/absent 1 temp 250
load bq25601_charger
wait_s 100
unload bq25601_charger
load bq25601_charger
wait_s 100
sim bq25601/absent 0
plug
wait_s 1
is "$CHG/online" 1
