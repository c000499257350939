# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Packs that leave, come, change during suspend or go flat.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

# announces WHAT SECONDS: an event comes in that time, with nobody reading.
announces() {
	wait_s "$2"
	events "${BAT##*/}"
	check "$1 is announced" test "$V" -gt "$seen"
	seen=$V
}

mark() {
	events "${BAT##*/}"
	seen=$V
}

sim present 0
plug
start
is "$BAT/present" 0
no_data "$BAT/capacity"
no_data "$BAT/pack_id"
log_mark
mark
pack wire 0
wait_s 600
events "${BAT##*/}"
same "events from an empty slot" "$V" "$seen"
logged "w1|bq265|omap" 0
between "$G/wire" 4 250

sim present 1
announces insertion 11
is /sys/class/thermal/thermal_zone0/mode enabled
is "$BAT/present" 1
is "$BAT/pack_id" 010203
watch 120 10
between "$BAT/current_avg" 900000 1100000

# One snapshot of silence is no removal.
fresh
pack fail_mode 0 fail_count 2
is "$BAT/present" 1
is "$G/fail_count" 0
fresh
is "$BAT/present" 1
between "$BAT/current_avg" 900000 1100000

mark
sim present 0
# On a UART, each of the four reads that get no reply waits out the longest receive latency.
[ "$HDQ_MASTER" = omap_hdq ] || wait_ms 320
announces removal 13
is "$BAT/present" 0
pack ilmd 26 lmd 6000 nac 1500 id3 4
sim present 1
announces "another pack" 11
is "$BAT/charge_full_design" 998400
is "$BAT/charge_full" 900000
is "$BAT/pack_id" 010204
no_data "$BAT/current_avg"

# A swap between two polls, of packs that differ in one byte of their EEPROM.
watch 120 10
pack id3 5
becomes "$BAT/pack_id" 010205 110 10000
no_data "$BAT/current_avg"

unplug
sim load_ma 400
watch 150 10
between "$BAT/current_avg" -440000 -360000
mark
later suspend bq2650x/id3 6
later suspend bq2650x/sedvf 125
suspend_for 5
announces "a swap during suspend" 3
is "$BAT/pack_id" 010206
is "$BAT/voltage_min_design" 3048000
no_data "$BAT/current_avg"
watch 120 30
between "$BAT/current_avg" -440000 -360000

# Below its reset threshold the gauge is silent, until the charger has revived the cell.
sim soc_ppm -28000 load_ma 0
watch 6 3
is "$BAT/present" 0
plug
becomes "$BAT/present" 1 120
is "$BAT/power_on_resets" 1
is "$BAT/status" Charging
ran "nothing was commanded" "0 0 0 0 0"
