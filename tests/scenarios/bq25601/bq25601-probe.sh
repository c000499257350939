# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Probe takes over from anybody, programs every board setting, and names what is wrong.
# boards: bq25601

. "$SCENARIOS/bq25601.inc"
load bq25601_charger

for any in 0 1; do
	note "left with 4.624 V, 3 A, boost, high impedance and the battery cut off"
	unbind
	chip por 1 any_write_hosts $any reg00 0x97 reg01 0x3a reg02 0xb2 reg03 0xcc reg04 0xc0 reg07 0x6c
	rebind
	programmed 4176000 960000 1
	is "$CHIP/hiz" 0
	is "$CHIP/ship" 0
	is "$CHIP/boost_uv" 0
	is "$CHIP/host_mode" 1
done
unbind
chip reg01 0x0a
rebind
is "$CHIP/enabled" 1
logged " fault:" 0

note "no battery, on a 9 V input that the bootloader set up"
unbind
chip reg06 0xa0
sim present 0 adapter_mv 9000 adapter 1
wait_s 1
chip reg00 0x13
rebind
is "$CHG/online" 1
reg 06 0xcf 0x80
is "$CHIP/iindpm_ua" 2000000
is "$CHIP/input_cuts" 0
sim present 1 adapter 0 adapter_mv 5000

# refused WHY: probe fails, says so, and writes nothing.
refused() {
	unbind
	chip por 1
	log_mark
	check "probe fails" not try_bind
	logged "$1" 1
	is "$CHIP/host_mode" 0
}
unbind
chip reg0b 0x38
refused "not a bq25601: part number 7"
chip reg0b 0x14
rebind
is "$CHG/model_name" bq25601

# ignored WHY [UA]: probe names the mistake, and sets the cell's limits all the same.
ignored() {
	unbind
	chip por 1
	log_mark
	rebind
	logged "$1" 1
	programmed 4176000 "${2:-960000}" 1
}

# setting PROPERTY REGISTER MASK BAD VALUE:BITS...
setting() {
	property=$1 register=$2 mask=$3
	dt_set "$NODE" "$property" "$4"
	case $property in
	input-current-*) ignored "$property: .*$4" 480000 ;;
	*) ignored "$property: .*$4" ;;
	esac
	shift 4
	for pair; do
		dt_set "$NODE" "$property" "${pair%:*}"
		rebind
		reg "$register" "$mask" "${pair#*:}"
	done
	dt_del "$NODE" "$property"
}
setting input-current-limit-microamp 00 0x1f 3300000 100000:0 1000000:9
setting input-voltage-limit-microvolt 06 0x0f 3800000 4400000:5 5400000:15
setting ti,input-voltage-track-microvolt 07 3 100000 200000:1 300000:3
setting ti,input-overvoltage-microvolt 06 0xc0 9000000 5500000:0 14000000:0xc0
setting ti,minimum-system-microvolt 01 0x0e 3300000 2600000:0 3600000:0x0c
plug
wait_s 1
setting ti,watchdog-timeout-ms 05 0x30 50000 40000:0x10 160000:0x30 0:0
unplug
setting ti,safety-timer-sec 05 0x0c 3600 0:0 18000:0x08
setting ti,top-off-timer-sec 04 0x06 3600 900:2 2700:6
setting ti,recharge-offset-microvolt 04 1 150000 200000:1
setting ti,jeita-cool-current-percent 05 1 30 50:0
setting ti,thermal-regulation-celsius 05 2 120 90:0
setting ti,boost-cutoff-microvolt 01 1 4294967295 2500000:1

# flag PROPERTY REGISTER MASK WITHOUT WITH
flag() {
	reg "$2" "$3" "$4"
	dt_set "$NODE" "$1"
	rebind
	reg "$2" "$3" "$5"
}
flag ti,jeita-warm-full-voltage 07 0x10 0 0x10
flag ti,disable-timer-slowdown 07 0x40 0x40 0
flag ti,disable-pfm 01 0x80 0 0x80
flag ti,disable-stat-pin 00 0x60 0 0x60
flag ti,disable-qon-reset 07 0x04 0x04 0
flag ti,input-fet-full-on 02 0x40 0 0x40

dt_set "$NODE" ti,safety-timer-sec
ignored "ti,safety-timer-sec needs a value"
dt_del "$NODE" ti,safety-timer-sec
dt_set /battery operating-range-celsius 45 0
ignored "bad operating-range-celsius" 480000
dt_set /battery operating-range-celsius 0 45
dt_set /battery precharge-current-microamp -1
ignored "bad precharge-current-microamp" 480000
dt_set /battery precharge-current-microamp 120000

note "a pin that cannot be had fails probe, but only after the limits have been set"
dt_set "$NODE" ce-gpios 0x999 0 1
unbind
chip por 1
check "probe fails" not try_bind
logged "cannot get ce-gpios" 1
programmed 4176000 960000 1
dt_del "$NODE" ce-gpios

note "without its battery node, the chip's own limits are all that is known"
dt_set "$NODE" monitored-battery 0x999
chip lenient 1
chip por 1
rebind
logged "monitored-battery points at no node" 1
plug
wait_s 2
programmed 4208000 480000 1
