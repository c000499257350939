# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A hot cell stops charging within 15 s of a plug that is too weak to make the gauge interrupt.
# boards: bq27530

. "$SCENARIOS/gauge.inc"
sim load_ma 50
start
sim temp 470
wait_s 3
is "$BAT/health" Hot
wait_s 30

# Nobody reads the battery from here on, and the USB input gives 100 mA.
plug_usb
is "$SIM/current_ua" 50000
wait_s 15
is "$SIM/current_ua" 0
