# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge from the factory serves as the meter, and an unlinked one is not mistaken for it.
# boards: bq25601+bq27501 bq25601+bq26500
# dt: &charger { ce-gpios = <&gpio 0 1>; };
# dt: / { pins { compatible = "gpio-simulator"; gpio: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; }; }; };
# timeout: 300
. "$SCENARIOS/selftest.inc"

knobs "$GAUGE" learnt 0
begin
selftest 0 --yes
says "^PASS two currents"
says "^SKIP hold by /CE alone"

sim bq25601/ce_high 1
selftest 1 --yes
names "charging: .*/CE is stuck high, or ce-gpios has the wrong polarity"
sim bq25601/ce_high 0

[ "$BOARD" = bq25601+bq27501 ] && {
	dt_del "$NODE" power-supplies
	check "probe without the link" rebind
	wait_s 3
	selftest 3 --yes
	says "^SKIP hold: the gauge is not linked"
}
