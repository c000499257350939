# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A pack on a cable is shown by the sense resistor given to "bqctl attach", and has no node.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
# dt: /delete-node/ &hdq;
. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
load -a hdq_tty bq2650x_battery
bqctl attach /dev/ttyS0 bq26500 30mOhm >attached 2>&1 &
pid=$!
becomes "$PS/bq26500-0/present" 1 20

bq 0 show
says "^Design Capacity +1331.2 mAh +0 to 6528$"
says "^Taper Current +64 mA"
bq 3 setup --yes
says "has no device tree node; setup needs one with monitored-battery"
bq 3 set --yes taper-current=128mA
says "^Taper Current: 64 -> 128 mA$"
says "21 V.*no node"
is "$G/taper" 10
kill $pid
wait $pid
