# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A line that garbles every byte is named once in the log, and so is its recovery.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
start_on_port "$NO_PARITY"

# The slow edges also put the pulses outside the limits of the gauge.
pack lenient 1
port rise_us 12
watch 60 3
no_data "$BAT/voltage_now"
logged "the HDQ line is faulty: sent .* received " 1
logged "the HDQ line works again" 0

port rise_us 0
watch 30 3
reads "on the mended line"
logged "the HDQ line is faulty" 1
logged "the HDQ line works again" 1
