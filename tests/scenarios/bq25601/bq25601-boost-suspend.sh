# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A consumer that suspends after the charger can still set the boost, which follows at the resume.
# boards: bq25601
# dt: &charger { otg: usb-otg-vbus { regulator-min-microvolt = <4850000>; regulator-max-microvolt = <5300000>;
# dt:	regulator-always-on; regulator-state-mem { regulator-off-in-suspend; }; }; };
# dt: &sim { usb { compatible = "bq-power,sim-port"; vbus-supply = <&otg>; }; };

. "$SCENARIOS/bq25601.inc"
start
is "$CHIP/boost_uv" 5150000
sim usb/sleep_uv 4850000
suspend_for 60
within "ms asleep" "$V" 59000 65000
wait_s 1
is "$CHIP/boost_uv" 4850000
