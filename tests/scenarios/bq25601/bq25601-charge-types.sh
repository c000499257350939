# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# charge_types shows the charge, and its N/A is the same as inhibit-charge.
# boards: bq25601+bq27501

grep -q "u32 charge_types;" "$KERNEL_SOURCE/include/linux/power_supply.h" ||
	skip "this kernel has no charge_types"

soc 30
start
plug
becomes "$CHG/charge_types" Fast 20
put "$CHG/charge_types" N/A
is "$CHG/charge_behaviour" inhibit-charge
becomes "$SIM/bq25601/enabled" 0 3
refuses "$CHG/charge_types" Adaptive "Invalid argument"
put "$CHG/charge_types" Fast
is "$CHG/charge_behaviour" auto
becomes "$SIM/current_ua" 960000 20
