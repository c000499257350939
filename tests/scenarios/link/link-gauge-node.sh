# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Limits that only the gauge's battery node has hold from the charger's first write on.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &charger { /delete-property/ monitored-battery; };
# dt: &battery { precharge-current-microamp = <60000>; };
. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"

chip thermistor 0
sim load_ma 0 soc_ppm -12000
plug
start
wait_s 15
is "$SIM/current_ua" 60000
is "$CHG/precharge_current" 60000
is "$SIM/breaches" 0

note "the rescue setting has that pre-charge current too"
soc 20
sim temp 550
wait_s 30
held hot
unplug
wait_s 3
programmed 3856000 60000 1

# The reset values break two limits at once, so either check would cover for the other.
sim temp 250
plug
for found in 0x08:0x58 0x22:0x50; do
	note "REG02:REG04 are $found: only the voltage, or only the current, is too high"
	unload "$GAUGE_MODULE" bq25601_charger
	chip reg02 "${found%:*}" reg04 "${found#*:}"
	is "$CHIP/enabled" 1
	start
	is "$SIM/breaches" 0
done
