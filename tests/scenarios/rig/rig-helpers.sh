# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The helpers of the scenarios fail on a file, a knob or a supply that does not exist.
# boards: bq25601+bq27501

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"

# fails HELPER...: it reports a failed check, which is kept from this scenario's own count.
fails() {
	("$@") >"$TMPDIR/checks" 2>&1
	check "'$*' fails" grep -q '^    not ok ' "$TMPDIR/checks"
}

start
NONE=$CHG/misspelt

note "reads"
fails get "$NONE"
fails is "$NONE" unreadable
fails between "$NONE" 0 0
fails becomes "$NONE" unreadable 1
fails no_data "$NONE"
fails check read read_fails "$NONE"
fails check read read_fails "$CHG/online"
fails check file absent "$PS/misspelt/online"
fails check file absent "$CHG/online"
check "a missing file is absent" absent "$NONE"
peek "$NONE"
same "a peek at a missing file" "$V" unreadable

note "writes"
fails refuses "$NONE" 1
fails refuses "$NONE" 1 "Permission denied"
fails refuses "$CHG/charge_behaviour" auto
fails refuses "$CHG/charge_behaviour" nonsense busy
refuses "$CHG/charge_behaviour" nonsense "Invalid argument"
fails try "$NONE" 1
fails put "$TMPDIR/misspelt" 1

note "knobs and the device tree"
fails sim misspelt 1
fails sim temp
fails later 1000 misspelt 1
fails at_power_off misspelt 1
fails while_off_between misspelt 0 0
fails dt_set /misspelt status 0
fails dt_del /battery misspelt

note "supplies"
fails events misspelt
fails events ""
fails new_events "$PS/misspelt" -1000 1000
# shellcheck disable=SC2034
OTHER=$PS/misspelt
fails writable online
plug
wait_s 3
unload bq275xx_battery
events bq27501-0
within "events of a supply that has gone" "$V" 1 10

note "commands"
fails check program not misspelt
fails check search not grep -q word "$NONE"
fails logged "(" 0
fails within number "" 0 0
