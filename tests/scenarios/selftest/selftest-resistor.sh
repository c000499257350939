# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A sense resistor that is reversed, of another value or shorted is named.
# boards: bq25601+bq27501 bq25601+bq26501 bq27530
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
get "$GAUGE/shunt_uohm"
right=$V

knobs "$GAUGE" reversed 1
selftest 1 --yes
names "sign: .*the sense resistor is reversed"
says "^PASS resume"

knobs "$GAUGE" reversed 0 shunt_uohm $((right * 2))
selftest 1 --yes
names "two currents: .*the sense resistor has (19[5-9]|20[0-5]) % of the value"

knobs "$GAUGE" shunt_uohm $((right * 3 / 4))
selftest 1 --yes
names "two currents: .*the sense resistor has 7[2-8] % of the value"

knobs "$GAUGE" shunt_uohm 0
selftest 1 --yes
names "hold: .*the sense resistor is shorted or bypassed"

[ "$BOARD" = bq27530 ] || {
	note "a weak input hides no wrong resistor"
	knobs "$GAUGE" shunt_uohm $((right * 2))
	plug_usb
	wait_s 8
	selftest 1 --yes
	names "two currents: .*the sense resistor"
	plug
	wait_s 8
}

note "a resistor within its tolerance is no fault"
knobs "$GAUGE" shunt_uohm $((right * 105 / 100))
selftest 0 --yes
