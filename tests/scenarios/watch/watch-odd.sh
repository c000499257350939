# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# watch acts on no odd reading, missing value or other device's pack, and outlasts its gauge.
# boards: bq25601+bq27501

. "$SCENARIOS/watch.inc"
bq 2 watch --run poweroff
bq 2 watch --low 101
soc 60
load bq25601_charger
guard
check "without a gauge, it says that it cannot stop" grep -q "is not stopped until a gauge" log
bq 3 watch --history "$PWD/history"
says "another bqctl watch is keeping"
start

for odd in "44 0" "8 2500"; do
	gauge wrong_at "${odd% *}" wrong_word "${odd#* }"
	for _ in 1 2 3 4 5; do
		wait_ms 1100 && get "$BAT/uevent" && put "$BAT/uevent" change
	done
	gauge wrong_at 0
	wait_s 120
done
check "it says that it has a gauge now" grep -q "is guarded from now on" log
check "an odd reading leaves no line" not grep -q "the stop waits" log
gauge mute 1
wait_s 1800
same "lines on the silent gauge" "$(grep -c "no usable reading" log)" 1
gauge mute 0
sim present 0
wait_s 1800
sim present 1
unload bq275xx_battery
wait_s 1800
same "lines on a gauge that is gone" "$(grep -c "until a gauge appears" log)" 2
stopped 0

note "the gauge comes back with a count that is stuck, and the voltage has to tell"
sim load_ma 400 tick_ms 2000
soc 40
start
sim count_stuck 1
soc 3
wait_s 900
stopped 1 -1 4
end_service

note "a pack that powers another device"
unload bq275xx_battery bq25601_charger
sim count_stuck 0
soc 2
put /sys/bus/platform/drivers/bq-sim-i2c/unbind i2c
dt_set /i2c/fuel-gauge@55 status
dt_set /i2c/charger@6b status
put /sys/bus/platform/drivers/bq-sim-i2c/bind i2c
load bq_board bus=bq-sim chips=bq27501 scope=device capacity_uah=2000000
start
is "$BAT/scope" Device
guard
wait_s 600
stopped 0
end_service
