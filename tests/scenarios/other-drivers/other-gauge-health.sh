# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Another driver's gauge stops the charge by its health, and sees no event on a suspended bus.
# boards: bq25601+max17042
# dt: &gauge { maxim,over-volt = <4000>; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim bq25601/thermistor 0
soc 85
start
load_other
plug
wait_s 120
is "$OTHER/health" "Over voltage"
held over-voltage
soc 40
wait_s 70
flowing

note "a hold that begins in the last look before a sleep"
sim temp 470
events "${CHG##*/}"
before=$V
sleeps 100
wait_s 5
held hot
events "${CHG##*/}"
same "the charger's events" $((V - before)) 1
now_ms
within "ms since that event" $((V - EVENT_MS)) 0 6000
