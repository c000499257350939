# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Boost as a regulator; a reboot ends it, and does not enter an armed ship mode.
# boards: bq25601
# dt: &charger { otg: usb-otg-vbus { regulator-min-microvolt = <4850000>; regulator-max-microvolt = <5300000>;
# dt:	regulator-min-microamp = <500000>; regulator-max-microamp = <1200000>; }; };
# dt: / { consumer { compatible = "regulator-virtual-consumer"; default-supply = <&otg>; }; };
# dt: &sim { usb { compatible = "bq-power,sim-port"; vbus-supply = <&otg>; }; };

. "$SCENARIOS/bq25601.inc"
start
USER=/sys/devices/platform/consumer
for OTG in "/sys/bus/i2c/devices/$CLIENT"/regulator/regulator.*; do :; done

# This consumer switches the regulator on for as long as it asks for a voltage.
boost() {
	put $USER/min_microvolts 0
	put $USER/max_microvolts "$1"
	put $USER/min_microvolts "$1"
	wait_ms 500
}

is "$OTG/name" usb-otg-vbus
is "$OTG/state" disabled
put "$CHG/charge_behaviour" inhibit-charge
for uv in 4850000 5000000 5300000 5150000; do
	boost $uv
	is "$CHIP/boost_uv" $uv
	is "$OTG/microvolts" $uv
done
is "$OTG/state" enabled
is "$CHG/online" 0
is "$CHG/usb_type" Unknown
put $USER/min_microamps 1
put $USER/max_microamps 1000000
is "$OTG/microamps" 500000
reg 02 0x80 0
put $USER/max_microamps 1200000
is "$OTG/microamps" 1200000
reg 02 0x80 0x80

chip expire 1
wait_s 1
is "$CHIP/boost_uv" 5150000
later suspend bq25601/boost_short 1
later 30000 bq25601/boost_short 0
suspend_for 60
wait_s 1
is "$CHIP/boost_uv" 5150000
is "$OTG/fail" 0

sim temp 650
wait_s 2
is "$OTG/regulation_out" 1
sim temp 250
wait_s 5
is "$OTG/regulation_out" 0
is "$CHIP/boost_uv" 5150000

note "a short circuit"
log_mark
sim usb/events 0
chip boost_short 1
wait_s 1
is "$OTG/state" disabled
is "$OTG/fail" 1
is "$SIM/usb/events" 8
is "$CHG/health" "Unspecified failure"
becomes "$CHG/health" Good 20
reg 01 0x20 0
logged "fault: boost" 1
chip boost_short 0
boost 5150000
is "$CHIP/boost_uv" 5150000
is "$OTG/fail" 0

sim usb/events 0
chip die_celsius 170
wait_s 1
is "$OTG/over_temp" 1
is "$SIM/usb/events" 24
chip die_celsius 40
boost 0

note "not against outside power"
plug
wait_s 5
is "$CHG/charge_behaviour" inhibit-charge
is "$CHIP/enabled" 0
put "$CHG/charge_behaviour" auto
boost 5000000
logged "no boost while there is power on VBUS" 1
is "$OTG/state" disabled
is "$CHG/status" Charging
unplug
wait_s 1
boost 5000000
later 10000 adapter 2
suspend_for 60
wait_s 1
reg 01 0x20 0
is "$CHG/status" Charging
unplug
wait_s 1

boost 5000000
unbind
is "$CHIP/boost_uv" 0
rebind
boost 5000000
is "$CHIP/boost_uv" 5000000
put "$CHG/ship_mode" armed
: >"$TMPDIR/reboot"
at_power_off bq25601/boost_uv 0
at_power_off bq25601/enabled 1
at_power_off bq25601/ship 0
