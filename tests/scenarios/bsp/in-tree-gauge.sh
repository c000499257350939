# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# How the in-tree gauge driver and ours differ in status, health, polling and the data flash.
# boards: bq25601+bq27500

. "$SCENARIOS/in-tree.inc"
GAUGE=$SIM/bq27501

# at PERCENT HEALTH LEVEL
at() {
	soc "$1"
	wait_s 20
	is "$BAT/health" "$2"
	is "$BAT/capacity_level" "$3"
}

# at_rest STATUS: there is no input, and no current.
at_rest() {
	soc 60
	sim load_ma 0
	wait_s 20
	is "$BAT/status" "$1"
	sim load_ma 200
}

# polls MIN MAX: in an hour on battery, with nobody reading.
polls() {
	soc 90
	wait_s 500
	knobs "$GAUGE" wakeups 0
	wait_s 3600
	between "$GAUGE/wakeups" "$1" "$2"
}

# Our charger stands in for the in-tree one, to which an in-tree gauge cannot be linked.
boot_charger ours
knobs "$GAUGE" lenient 1
dt_set /battery charge-full-design-microamp-hours 2100000
dt_set /battery energy-full-design-microwatt-hours 7770000

note "the in-tree gauge"
log_mark
load bq27xxx_battery dt_monitored_battery_updates_nvm=1
load bq27xxx_battery_i2c
wait_s 3
supplies
logged 'data memory update not supported' 1
is "$GAUGE/flash_writes" 0
is "$BAT/charge_full_design" 2000000
at_rest "Not charging"
note "the gauge sets SOC1 below 150 mAh, and SOCF below 75 mAh"
at 7 Dead Low
# The driver of Linux 6.1 looks at SOC1 first, and so never comes to SOCF.
if on_6_1; then at 2 Dead Low; else at 2 Dead Critical; fi
polls 9 11
put /sys/module/bq27xxx_battery/parameters/poll_interval 60
polls 58 61
unload bq27xxx_battery_i2c

note "our gauge"
knobs "$GAUGE" lenient 0
load bq275xx_battery
wait_s 3
supplies
is "$GAUGE/flash_writes" 0
at_rest Discharging
at 7 Good Low
at 2 Good Critical
polls 8 9
