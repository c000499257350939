# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An 8250 with a clock of 1.8432 MHz cannot do 51200 baud, and gets the frame with parity.
# boards: bq26500
# dt: #define UART_HZ 1843200
# dt: #include "serial-8250.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
start_on_port "$EVEN_PARITY"
every_corner
is "$PORT/baud" 57600
logged "$LINE_FAULT" 0
