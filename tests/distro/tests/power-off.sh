# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A power-off ends a user's hold, leaves the cell's limits in the charger, and enters ship mode.

load_board
put "$CHG/charge_behaviour" inhibit-charge "$CHG/ship_mode" armed
stop_with poweroff shutdown

# REG05 is 0x9f at power-on. Without its WATCHDOG bits, the chip never drops the limits.
charger ship 1 enabled 1 hiz 0 reg05 $((0x9f & ~0x30))
charger vreg_uv "$RESCUE_UV" ichg_ua "$RESCUE_UA"
