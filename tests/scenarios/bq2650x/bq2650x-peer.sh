# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A cross-check of the model: the kernel's bq27000 driver reads it, and is caught at its faults.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

start_in_tree
is "$BAT/voltage_now" 3900000
is "$BAT/capacity" 60
between "$BAT/temp" 249 252
# It takes a count for 3.57 uVh: 19 % more than 1200 mAh.
between "$BAT/charge_now" 1420000 1430000
wait_s 6
wire_of cat "$BAT/uevent" >/dev/null
note "a cold uevent costs it $V bytes"
between "$G/breaches" 1 1000

if [ "$HDQ_MASTER" = hdq_uart ]; then
	note "the serial master sends the breaks that this driver leaves out"
	pack fail_mode 0 fail_count 1
	wait_s 6
	get "$BAT/uevent"
	wait_s 6
	is "$BAT/voltage_now" 3900000
	is "$G/bad_pulses" 0
fi
