# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A halt, which is what a board without a power-off handler gets, enters ship mode and hibernate.
# boards: bq25601+bq27501
# dt: &gauge { ti,hibernate-at-power-off; };

start
put "$CHG/ship_mode" armed
: >"$TMPDIR/halt"
at_power_off bq25601/ship 1
at_power_off bq27501/hibernate 1
