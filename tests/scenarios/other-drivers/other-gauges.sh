# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Our charger follows the kernel's Maxim gauges, of which one has no thermometer.
# boards: bq25601+max17042 bq25601+max17048

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
sim bq25601/thermistor 0
soc 30
start
load_other
plug
wait_s 600
is "$CHG/charge_limit_reason" none
flowing 900000

sim temp 500
wait_s 15
if [ "$OTHER_MODULE" = max17040_battery ]; then
	flowing 900000
	logged "no thermometer; nobody watches the cell's temperature" 1
else
	held hot
	logged "no thermometer" 0
fi
sim temp 250

note "a threshold, on the battery if the kernel allows that"
END=$OTHER/charge_control_end_threshold
[ -e "$END" ] || END=$CHG/charge_control_end_threshold
put "$END" 50
becomes "$CHG/charge_limit_reason" threshold 3600
between "$SIM/soc_ppm" 500000 512000
put "$END" 100
wait_s 15
flowing 900000

note "a gauge that stops answering is silent all the same"
sim other/fail_count -1
wait_s 70
is "$CHG/charge_limit_reason" gauge-silent
is "$SIM/current_ua" 480000
sim other/fail_count 0
wait_s 15
flowing 900000
