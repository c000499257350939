# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The serial master on the kernel's 8250_bcm2835aux: every timing, an empty slot and a sleep.
# boards: bq26500
# dt: #include "serial-mini-uart.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver 8250_bcm2835aux
works_without_parity
