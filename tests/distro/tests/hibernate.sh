# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A hibernation leaves the charger safe, and restores a chip that has lost its power meanwhile.

put "$SIM/soc_ppm" 750000
load_board
put "$BAT/charge_control_end_threshold" 70
plug
put "$CHG/constant_charge_current" 600000
is "$CHG/charge_limit_reason" threshold

# The simulated cell rests at 3.965 V at 70 %. This is the last step of VREG below that.
stop_with hibernate shutdown
charger vreg_uv $((3856000 + 3 * 32000)) ichg_ua 600000 enabled 1 ship 0

# The chip starts with 4.208 V and 2.04 A, which are both too much for this cell.
meanwhile bq25601/por 1
logging 'hibernation exit' switch_on
settle
charger vreg_uv "$FULL_UV" ichg_ua 600000 enabled 0
is "$CHG/charge_limit_reason" threshold
is "$BAT/charge_control_end_threshold" 70
