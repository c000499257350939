# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge is a sensor for thermal zones, which can slow the charge and power the system off.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &gauge { #thermal-sensor-cells = <0>; }; &charger { #cooling-cells = <2>; };
# dt: &battery { operating-range-celsius = <(-20) 60>; alert-celsius = <5 45>; ambient-celsius = <(-10) 50>; };
# dt: / { thermal-zones { cell-thermal { polling-delay = <0>; polling-delay-passive = <5000>; thermal-sensors = <&gauge>;
# dt: trips { warm: warm { temperature = <38000>; hysteresis = <2000>; type = "passive"; };
# dt: crit { temperature = <70000>; hysteresis = <0>; type = "critical"; }; };
# dt: cooling-maps { map0 { trip = <&warm>; cooling-device = <&charger 2 2>; }; }; }; }; };

. "$SCENARIOS/zones.inc"
printf '#!/bin/sh\necho asked >%s/off\n' "$TMPDIR" >poweroff
chmod +x poweroff
put /proc/sys/kernel/poweroff_cmd "$TMPDIR/poweroff"
soc 30
sim load_ma 0
start_board
ZONE=$(grep -lx cell-thermal /sys/class/thermal/*/type)
ZONE=${ZONE%/*}
between "$ZONE/temp" 24800 25200
logged "ignoring|no effect" 0

note "the limits are in tenths of a degree, like temp"
for pair in min:-200 max:600 alert_min:50 alert_max:450 ambient_alert_min:-100 ambient_alert_max:500; do
	is "$BAT/temp_${pair%:*}" "${pair#*:}"
done

plug
at 420 480 480 cooling
sim temp 300
becomes "$REASON" none 30

note "the thermal zone comes back with a pack that has been away for long"
sim present 0
wait_s 900
sim present 1
wait_s 30
at 420 480 480 cooling

unload "$GAUGE_MODULE"
check "the thermal zone goes with the gauge" test ! -e "$ZONE"
load "$GAUGE_MODULE"
wait_s 15
check "the system stays on" absent "$TMPDIR/off"
sim temp 720
becomes "$TMPDIR/off" asked 15
