# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The serial master on the kernel's amba-pl011: every timing, an empty slot and a sleep.
# boards: bq26500
# dt: #include "serial-pl011.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver amba-pl011
works_without_parity
