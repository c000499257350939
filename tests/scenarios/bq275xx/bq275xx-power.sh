# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Interrupts, wake-ups, SLEEP+, hibernation and a board without a detection pin.
# boards: bq27501 bq27530
# dt: &gauge { interrupts-extended = <&sim SIM_IRQ_GAUGE 8>; wakeup-source; };
# dt: &gauge { ti,sleep-plus; ti,hibernate-at-power-off; };
. "$SCENARIOS/bq275xx.inc"

gauge hibernate 1
start
is "$MODEL/hibernate" 0
is "$MODEL/snooze" 1

# A cell so large that its percentage stands still.
sim capacity_mah 2000000
wait_s 30
mark wakeups
wait_s 3600
if is_530; then grown wakeups 0; else grown wakeups 1 9; fi

# Nobody reads: the interrupt alone brings the news.
events "$CHIP-0"
before=$V
soc 7
wait_s 2
events "$CHIP-0"
same "events for a low battery" $((V - before)) 1
is "$BAT/capacity_level" Low
soc 60
becomes "$BAT/capacity" 60 3

wait_s 5
later suspend soc_ppm 30000
suspend_for 600
within "ms asleep until the battery ran low" "$V" 0 5000
becomes "$BAT/capacity_level" Critical 3
soc 60
wait_s 5

# A restart of the gauge loses SLEEP+.
gauge power_cycle 1
is "$MODEL/snooze" 0
suspend_for 10
becomes "$MODEL/snooze" 1 5

if is_530; then
	gauge detect_pin 0
	becomes "$BAT/present" 0 3
	dt_set "$NODE" ti,battery-always-present
	check "probe" rebind
	is "$BAT/present" 1
	gauge power_cycle 1
	wait_s 5
	is "$BAT/present" 1
	is "$BAT/capacity" 60

	note "with [BIE] set, the gauge goes by its pin alone"
	log_mark
	gauge detect_pin 1
	sim present 0
	becomes "$BAT/present" 0 10
	wait_s 60
	logged "ti,battery-always-present has no effect: clear \[BIE\]" 1
	logged "no valid data" 0
	sim present 1
	becomes "$BAT/present" 1 12
fi

sim load_ma 0
wait_s 3
at_power_off "$CHIP/hibernate" 1
