# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A user's half or fifth of the current is not taken for the bq25890's derating in a warm cell.
# boards: bq25890+bq27501
# dt: &battery { constant-charge-current-max-microamp = <1280000>; };

. "$SCENARIOS/others.inc"
soc 30
load_other
writable constant_charge_current || skip "this kernel's driver has no control"
start
plug
wait_s 15
is "$CHIP/ichg_ua" 1280000
for ua in 640000 128000; do
	put "$OTHER/constant_charge_current" $ua
	wait_s 120
	put "$BAT/charge_behaviour" inhibit-charge
	wait_s 15
	is "$CHIP/ichg_ua" 0
	put "$BAT/charge_behaviour" auto
	wait_s 15
	is "$CHIP/ichg_ua" $ua
done
