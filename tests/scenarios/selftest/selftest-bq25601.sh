# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each fault of a bq25601's wiring or silicon is named, and no other step is blamed for it.
# boards: bq25601+bq27501
# timeout: 300
. "$SCENARIOS/selftest.inc"

# fault KNOB VALUE REGEX
fault() {
	note "$1 $2"
	knobs "$SIM/bq25601" "$1" "$2"
	wait_s 5
	selftest 1 --yes
	names "$3"
	knobs "$SIM/bq25601" "$1" 0
	wait_s 5
}

begin
fault int_open 1 "interrupt: .*INT does not reach the host"
fault ce_high 1 "charging: .*/CE is stuck high"
fault deaf 2 "hold: 960 mA flowed before the hold, and 960 mA still do; the charger ignores us"
fault deaf 4 "two currents: .*the charger ignores its setting"
fault coarse_ichg 1 "two currents: .*480 mA gives 720; the charger is a clone"
fault ts_open 1 "temperature: .*TS pin may be open"
fault hiz_drops_vbus 1 "input cut: .*VBUS_GD does not stay set"

note "a charger that does not start again"
bqctl selftest --yes >out &
becomes "$SIM/bq25601/enabled" 0 60 500
sim bq25601/ce_high 1
wait $!
same "status" $? 1
names "resume: .*has not started again"
sim bq25601/ce_high 0

note "a chip that keeps its power good gives no pulse, so only a plug finds an open INT"
sim bq25601/hiz_keeps_pg 1 bq25601/int_open 1
selftest 1
says "^PASS input cut: .*PG_STAT does too"
says "^SKIP interrupt"
names "plug: the plug was noticed only by polling; INT does not reach"
sim bq25601/hiz_keeps_pg 0 bq25601/int_open 0

note "a board that has no interrupt is told so, and a genuine chip with a clone's ID passes"
dt_del /i2c/charger@6b interrupts-extended
sim bq25601/reg0b 18 bq25601/adapter_code 2
rebuild_bus
selftest 0
says "^SKIP interrupt: the charger has no interrupt"
says "^SKIP plug: .*has no interrupt"
says "^PASS two currents: .*the driver allows for a clone"
says "^PASS an adapter's VBUS_STAT: it is 010"
reports "unknown ID register 0x12"
