# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# One bus error, wherever it falls in a hold or an unbind, leaves nothing lowered for good.
# boards: bq24190+bq27501 bq256xx+bq27501 bq25890+bq27501
# long
# timeout: 300

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

setting() {
	get "$CHIP/vreg_uv" && got=$V
	get "$CHIP/ichg_ua" && got="$got $V"
	get "$CHIP/enabled"
	V="$got $V"
}

# sweep SETTING BEFORE ACTION AFTER: spoil each transfer of ACTION in turn, in both ways.
sweep() {
	for mode in 0 3; do
		skip=0 wrong=''
		while $2 && wait_s 2; do
			knobs "$CHIP" fail_mode $mode fail_skip $skip fail_count 1
			$3
			wait_ms 300
			get "$CHIP/fail_count" && unspent=$V
			knobs "$CHIP" fail_count 0
			$4
			wait_s 2
			setting
			[ "$V" = "$1" ] || wrong="$wrong $skip: $V;"
			[ "$unspent" = 0 ] || break
			# The later ones only read the supply for an event.
			skip=$((skip + (skip < 80 ? 1 : 40)))
		done
		within "transfers in $3" $skip 1 999
		same "wrong after an error of kind $mode in $3" "$wrong" ""
	done
}

hold() {
	put "$BAT/charge_behaviour" inhibit-charge
}

release() {
	put "$BAT/charge_behaviour" auto
}

unbind() {
	put /sys/bus/i2c/drivers/bq275xx-battery/unbind 0-0055
}

bind_and_hold() {
	put /sys/bus/i2c/drivers/bq275xx-battery/bind 0-0055
	wait_s 1
	hold
}

sim capacity_mah 30000
soc 30
load_other
plug
wait_s 2
setting && own=$V
start
BAT=$PS/bq27501-0
[ "$(stat -c %a "$BAT/charge_behaviour")" = 644 ] || skip "this kernel's driver has no control"
setting && normal=$V

sweep "$normal" true hold release
sweep "$normal" hold release true
unbind
sweep "$own" bind_and_hold unbind true
