# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without a device tree, a gauge whose pack comes later is taken up then; bus= may be a path.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"
sim bq25601/thermistor 0 present 0
check "load" pair bus=/dev/i2c-0 celsius=0,45
wait_s 5
supplies
logged "does not read like a gauge with a pack" 1
is "$BAT/present" 0
is "$BAT/scope" System
is "$CHG/scope" System
sim present 1
becomes "$BAT/present" 1 120
between "$BAT/capacity" 1 100
unload bq_board

check "load for a pack on a bench" pair bus=/sys/bus/i2c/devices/i2c-0 celsius=0,45 scope=device
wait_s 5
is "$BAT/scope" Device
is "$CHG/scope" Device
unload bq_board

for parameter in bus=/dev/ttyUSB0 bus=/dev/i2c- scope=pc; do
	log_mark
	check "$parameter is refused" not pair celsius=0,45 $parameter
	logged "bq_board: ${parameter%=*}: '${parameter#*=}' is" 1
	clients ''
done
