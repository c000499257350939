# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios of the board "all".
# shellcheck disable=SC2034

CHARGERS=/sys/bus/i2c/drivers/bq25601-charger
GAUGES=/sys/bus/i2c/drivers/bq275xx-battery
MASTER=/sys/bus/w1/devices/w1_bus_master1

start_all() {
	load -a bq25601_charger bq275xx_battery bq2650x_battery "$HDQ_MASTER"
	wait_s 3
}

# everywhere KNOB VALUE...: on all three boards.
everywhere() {
	for SIM in "$SIMS/board3" "$SIMS/board2" "$SIMS/board"; do
		sim "$@"
	done
}

# all_say STATUS: each of the three batteries.
all_say() {
	for _battery in bq26501-0 bq27501-0 bq27530-0; do
		is "$PS/$_battery/status" "$1"
	done
}
