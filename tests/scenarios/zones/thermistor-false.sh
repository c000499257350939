# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A thermistor that the gauge contradicts is no longer trusted, and a true one outlasts jumps.
# boards: bq25601+bq27501
# dt: &charger { ti,thermistor-celsius = <0 60>; };

. "$SCENARIOS/zones.inc"
. "$SCENARIOS/bq25601.inc"
soc 30
sim load_ma 0
start_board
plug

chip thermistor 1
for temp in -200 700 250 -10 590 20; do
	sim temp $temp
	wait_s 40
	is "$CHG/thermistor" trusted
	later 5000 temp $((400 - temp))
	sleeps 600
	wait_s 40
	is "$CHG/thermistor" trusted
done
logged "no longer trusting" 0

note "a fixed resistor; a sleep that begins at once must not rely on it"
at 250 900 1000 none
chip thermistor 0
sim temp -30
becomes "$CHG/thermistor" suspect 15
later 10000 soc_ppm 300000
sleeps 3600
# An hour at the rescue setting's 120 mA is 6 % of the cell.
between "$SIM/soc_ppm" 300000 361000
becomes "$CHG/thermistor" distrusted 40
at 250 900 1000 none
is "$CHG/thermistor" distrusted
logged "the gauge has -3 C, but the charger's thermistor finds the cell neither cool nor warm; no longer trusting" 1
temperature_row driver nobody nobody
says "The gauge contradicts the charger's thermistor"
findings "^PROBLEM.*the gauge contradicts its thermistor" 1

note "a thermistor that is open"
chip thermistor 1 ts_open 1
rebind
becomes "$CHG/thermistor" distrusted 40

for span in "60 0" "0 600" 60 "0 45 60" ""; do
	# shellcheck disable=SC2086
	dt_set "$NODE" ti,thermistor-celsius $span
	log_mark
	rebind
	is "$CHG/thermistor" none
	logged "ti,thermistor-celsius needs the lower and then the upper end" 1
done
findings "^PROBLEM.*ti,thermistor-celsius needs" 1
