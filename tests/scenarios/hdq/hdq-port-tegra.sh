# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The serial master on the kernel's serial-tegra: every timing, an empty slot and a sleep.
# boards: bq26500
# dt: #include "serial-tegra.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver serial-tegra
works_without_parity
