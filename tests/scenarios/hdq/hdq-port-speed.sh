# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The property current-speed decides the frame, whatever the port's clock allows.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
# dt: &hdq { current-speed = <57600>; };
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
start_on_port "$EVEN_PARITY"
between "$PORT/baud" 55300 57890
