# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# regulator-boot-on, regulator-always-on and regulator-on-in-suspend.
# boards: bq25601
# dt: &charger { usb-otg-vbus { regulator-boot-on; regulator-always-on; regulator-state-mem { regulator-on-in-suspend; }; }; };

. "$SCENARIOS/bq25601.inc"
OTG=$NODE/usb-otg-vbus

note "probe on an adapter; the boost comes with each unplug"
plug
wait_s 2
start
is "$CHG/status" Charging
for _ in 1 2; do
	unplug
	wait_s 1
	is "$CHIP/boost_uv" 5150000
	plug
	wait_s 2
	reg 01 0x20 0
	is "$CHG/status" Charging
	is "$CHG/health" Good
done
unplug
wait_s 1

# cuts COUNT COMMAND...: how often the boost stops meanwhile.
cuts() {
	count=$1
	shift
	chip boost_stops 0
	"$@"
	wait_s 1
	is "$CHIP/boost_stops" "$count"
}

left_on() {
	unbind
	chip reg01 0x3a reg02 0x90 reg06 0x56
	wait_s 1
	cuts "$1" rebind
}

cuts 0 suspend_for 30
left_on 0
is "$CHIP/boost_uv" 5000000
reg 02 0x80 0x80

note "not into a short circuit"
chip boost_short 1
wait_s 60
chip boost_short 0
wait_s 60
is "$CHIP/boost_uv" 0

note "boot-on alone"
dt_del "$OTG" regulator-always-on
left_on 0
cuts 0 suspend_for 30
dt_del "$OTG/regulator-state-mem" regulator-on-in-suspend
left_on 0
cuts 1 suspend_for 30
is "$CHIP/boost_uv" 5000000
unbind
plug
wait_s 1
rebind
is "$CHG/status" Charging
unplug

note "a charger that answers late"
unbind
dt_set "$OTG" regulator-always-on
chip absent 1
check "probe" try_bind
chip absent 0
wait_s 3
is "$CHIP/boost_uv" 5150000

dt_del "$OTG" regulator-always-on
dt_del "$OTG" regulator-boot-on
left_on 1
