# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The example of a charge LED is lit during a charge only, and the STAT pin is left at work.
# boards: bq25601+bq27501
# dt: / { pins { compatible = "gpio-simulator"; gpio2: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; }; }; };
# dt: #include "../../Documentation/examples/charge-led.dtsi"

LED=/sys/class/leds/amber:charging
start
is $LED/brightness 0
for trigger in bq27501-0-full bq27501-0-charging-blink-full-solid bq25601-charger-0-online; do
	check "$trigger is offered" grep -q " $trigger" $LED/trigger
done
plug
becomes $LED/brightness 1 5
# The STAT pin works unless both bits of EN_ICHG_MON in REG00 are set (8.3.9.2).
get "$SIM/bq25601/reg00" && same "EN_ICHG_MON" $((V >> 5 & 3)) 0
sim temp 470
becomes $LED/brightness 0 20
sim temp 250
becomes $LED/brightness 1 20
unplug
becomes $LED/brightness 0 5
