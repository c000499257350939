# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Fail the n-th transfer, for every n, in probe, writes, suspend, resume and restore.
# boards: bq25601
# long
# dt: &charger { ti,watchdog-timeout-ms = <40000>; };

. "$SCENARIOS/bq25601.inc"

settings() {
	S=
	for register in 00 01 02 03 04 05 06 07 0a; do
		get "$CHIP/reg$register"
		S="$S $V"
	done
}

# sweep WHAT PREPARE ACTION COUNT: once ACTION has worked, the chip is as after a
# clean run; if it failed, as before it.
sweep() {
	$2
	wait_s 2
	settings && before=$S
	$3
	wait_s 2
	settings && after=$S
	bad='' n=0
	for mode in 0 3 1; do
		skip=0
		while $2 && wait_s 2 && chip fail_mode $mode fail_skip $skip fail_count "$4"; do
			if $3; then wanted=$after; else wanted=$before; fi
			get "$CHIP/fail_count"
			[ "$V" != "$4" ] || break
			wait_s 5
			chip fail_count 0
			wait_s 5
			settings
			[ "$S" = "$wanted" ] || bad="$bad $mode/$skip"
			skip=$((skip + 1)) n=$((n + 1))
		done
		chip fail_count 0
	done
	check "$1 was hit $n times" [ $n -ge 9 ]
	same "$1: mode/n that ended wrong" "$bad" ""
}

start
plug
wait_s 2

fresh() {
	unbind
	chip por 1
	wait_s 1
}
sweep probe fresh try_bind 1
rebind

set_old() { put "$CHG/$attribute" "$old"; }
set_new() { { echo "$new" >"$CHG/$attribute"; } 2>/dev/null; }
while read -r attribute old new; do
	sweep "$attribute" set_old set_new 1
	set_old
done <<-END
	constant_charge_current 960000 60000
	constant_charge_voltage 4176000 4112000
	precharge_current 120000 60000
	charge_term_current 60000 120000
	input_current_limit 1500000 500000
	input_voltage_limit 4500000 4000000
	charge_type Fast N/A
	charge_behaviour auto force-discharge
END

lose() {
	chip expire 1
	wait_ms 100
}
sweep restore : lose 1
sweep "restore with a longer outage" : lose 5

nap() { suspend_for 100 || :; }
chip expiries 0
sweep "suspend and resume" : nap 1
is "$CHIP/expiries" 0

bound() { [ -e "$DRIVER"/"$CLIENT" ] || try_bind; }
sweep unbind bound unbind 1
