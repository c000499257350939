# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge or a charger by itself passes what it can do, and skips the rest with a reason.
# boards: bq27501 bq26500 bq25601 bq25601+max17048
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
selftest 0 --yes
case $BOARD in
bq25601*)
	says "^PASS hold: the charger says that it has stopped"
	says "^SKIP two currents: (there is no gauge|the gauge does not measure)"
	says "^SKIP sign"
	selftest 0
	says "^PASS plug: the plug was noticed by interrupt"

	knobs "$SIM/bq25601" deaf 2
	selftest 1 --yes
	names "hold: .* ignores the hold"
	knobs "$SIM/bq25601" deaf 0 ce_high 1
	selftest 1 --yes
	names "charging: .*/CE is stuck high"

	note "without a battery the input is never cut, and no unplug is asked for"
	sim bq25601/ce_high 0 present 0
	wait_s 15
	selftest 3
	check "it asks nothing" not grep -q Please out
	is "$SIM/bq25601/input_cuts" 0
	;;
*)
	says "^SKIP hold: there is no charger"
	says "^SKIP sign: only a plug"
	selftest 0
	says "^PASS sign"
	[ "$BOARD" != bq26500 ] || says "^PASS ARTTE follows AR"
	knobs "$GAUGE" reversed 1
	selftest 1
	names "sign: .*sense resistor is reversed"
	;;
esac
