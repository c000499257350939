# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Another driver's charger is held through the battery, and named if it goes on charging.
# boards: bq25890+bq27501 bq256xx+bq27501 bq24190+bq27501 rt9471+bq27501 max77976+bq27501
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
[ "$BOARD" != bq25890+bq27501 ] || writable constant_charge_current ||
	skip "this kernel's driver has no control"
BAT=$PS/bq27501-0
selftest 0 --yes
says "^PASS one current"
says "^SKIP two currents: .*another driver's charger"
says "^PASS sign"
reports "^Charger: ${OTHER##*/} "
if [ "$BOARD" = max77976+bq27501 ]; then
	says "^SKIP hold: .*no control that is known to stop"
else
	says "^PASS hold"
	says "^PASS resume"
fi
timed 0
if [ "$BOARD" = max77976+bq27501 ]; then
	says "^SKIP plug: the plug was noticed, but .* has no interrupt"
else
	says "^PASS plug"
	put "$BAT/charge_control_end_threshold" 30
	wait_s 5
	selftest 3 --yes
	says "^SKIP hold: a charge threshold"
	put "$BAT/charge_control_end_threshold" 100
	wait_s 5
fi

knobs "$GAUGE" reversed 1
selftest 1 --yes
names "sign: .*reversed"
knobs "$GAUGE" reversed 0 shunt_uohm 20000
selftest 1 --yes
names "one current: .*the sense resistor is larger"
knobs "$GAUGE" shunt_uohm 10000

[ "$BOARD" = bq25890+bq27501 ] && {
	knobs "$CHIP" stuck_ua 960000
	selftest 1 --yes
	names "hold: .*the charger ignores us"
	knobs "$CHIP" stuck_ua 0 int_open 1
	timed 1
	names "plug: .*INT does not reach the host"
}
