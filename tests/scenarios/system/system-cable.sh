# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A pack on a cable is not the host's battery unless bqctl is told so; a second attach is refused.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
# dt: /delete-node/ &hdq;

. "$SCENARIOS/serial.inc"
cd "$TMPDIR" || exit
serial_driver 8250_of
modprobe_with "$TOP/drivers/modprobe.conf"
pack lenient 1
PATH=$TMPDIR:$PATH

bqctl attach /dev/ttyS0 bq26500 20000 >one 2>&1 &
one=$!
bqctl attach /dev/ttyS0 bq26500 20000 >two 2>&1 &
two=$!
wait_s 25
same "supplies" "$(ls "$PS")" bq26500-0
same "refusals" "$(cat one two | grep -c 'is in use')" 1
is "$PS/bq26500-0/scope" Device
kill $one $two 2>/dev/null
wait

bqctl attach --scope system /dev/ttyS0 bq26500 20000 >one 2>&1 &
one=$!
wait_s 25
is "$PS/bq26500-0/scope" System
kill $one
wait

bqctl attach --scope pc /dev/ttyS0 bq26500 2>one
same "a wrong scope" $? 2
