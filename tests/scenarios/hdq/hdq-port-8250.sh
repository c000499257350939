# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The serial master on the kernel's 8250_of: every timing, an empty slot and a sleep.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
works_without_parity
