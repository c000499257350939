# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A thermistor that covers the whole range keeps it alone, and spares the looks every 10 s.
# boards: bq25601+bq26501 bq25601+bq27501 bq25601
# dt: &charger { ti,thermistor-celsius = <0 60>; };
# dt: &battery { operating-range-celsius = <0 60>; };

. "$SCENARIOS/zones.inc"
sim load_ma 0 capacity_mah 6000
soc 10
start_board
sim bq25601/thermistor 1
plug
wait_s 900
if [ "$BOARD" = bq25601 ]; then
	temperature_row chip chip chip
else
	temperature_row driver chip chip
fi
findings "nobody keeps the.*temperature range" 0
logged "nobody keeps the temperature range" 0
sim wakeups 0
wait_s 3600
between "$SIM/wakeups" 50 75

note "cool and warm are no faults"
for temp in 50:Cool 440:Good 500:Warm; do
	sim temp "${temp%:*}"
	becomes "$CHG/health" "${temp#*:}" 5
done
logged ": fault: " 0

sim temp 620
wait_s 5
is "$SIM/current_ua" 0
[ "$BOARD" = bq25601 ] || is "$REASON" hot
is "$CHG/thermistor" trusted
unplug
wait_s 5
while_off adapter 2
while_off_between current_ua 0 0
while_off temp 250
while_off_between current_ua 960000 960000
