# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Neither the system-power-controller nor armed ship mode disconnects the battery at a reboot.
# boards: bq25601
# dt: &charger { system-power-controller; };

start
put "$CHG/ship_mode" armed
: >"$TMPDIR/reboot"
at_power_off bq25601/ship 0
