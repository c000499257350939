# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What a bq27530's charger is left with when the host may stop, or the gauge is late.
# boards: bq27530
# dt: &battery { operating-range-celsius = <10 40>; };
. "$SCENARIOS/bq275xx.inc"

# rate ENABLED HALF
rate() {
	is "$MODEL/enabled" "$1"
	[ "$1" = 0 ] || is "$MODEL/half" "$2"
}

note "a gauge that answers late gets its charger started"
gauge mute 1
start
is "$BAT/present" 0
wait_s 100
gauge mute 0
becomes "$BAT/present" 1 35
wait_s 3
is "$MODEL/controls" 1
rate 1 0

note "a hold is never left on battery; half is the least that it can do"
sim temp 50
plug
wait_s 15
rate 0
unplug
wait_s 15
rate 1 1
put "$BAT/charge_control_end_threshold" 50
sim temp 250
wait_s 2 && get "$BAT/temp" && wait_s 2
rate 1 0
plug
wait_s 4
rate 0

note "a threshold hold does not strand a cell that is unplugged and runs flat in the same sleep"
later 1000 adapter 0
later 60000 soc_ppm 0
later 120000 adapter 2
suspend_for 3600
within "ms asleep" "$V" 3599000 3602000
between "$SIM/soc_ppm" 400000 500000

note "a cold cell's hold stays in sleep on the adapter, unless the battery is low"
sim temp 50
soc 60
wait_s 15
suspend_for 3600
between "$SIM/soc_ppm" 590000 605000
soc 5
wait_s 15
rate 0
suspend_for 600
between "$SIM/soc_ppm" 85000 100000
wait_s 5
rate 0
at_power_off bq27530/enabled 1
at_power_off bq27530/half 1
