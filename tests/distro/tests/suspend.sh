# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In S3 the charger keeps a threshold by its voltage, and a cell that got hot is held afterwards.

put "$SIM/soc_ppm" 750000
load_board
put "$BAT/charge_control_end_threshold" 70
plug
is "$CHG/charge_limit_reason" threshold
charger enabled 0

# The simulated cell rests at 3.965 V at 70 %. This is the last step of VREG below that.
suspend_to_ram
charger vreg_uv $((3856000 + 3 * 32000)) enabled 1 hiz 0
wake
is "$CHG/charge_limit_reason" threshold
charger enabled 0

suspend_to_ram
meanwhile temp 500
wake
is "$CHG/charge_limit_reason" hot
charger enabled 0

note "a hot cell is left with the rescue setting, and charged when it has cooled"
put "$BAT/charge_control_end_threshold" 100
suspend_to_ram
charger vreg_uv "$RESCUE_UV" ichg_ua "$RESCUE_UA" enabled 1
meanwhile temp 250
wake
charger vreg_uv "$FULL_UV" ichg_ua "$FULL_UA" enabled 1
