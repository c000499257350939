# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The real UPower agrees with the drivers.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501 bq26500

. "$SCENARIOS/upower.inc"

# field NAME: of the battery, or else of the daemon.
field() {
	V=$(awk -v name="$1:" '/^Device/ { ours = /battery_/ } /^Daemon/ { ours = 1 }
		ours && $1 == name { sub(/%/, ""); print $2; exit }' "$TMPDIR/upower")
}

start
wait_s 130
ask_upower
same batteries "$(grep -c '^Device.*battery_' "$TMPDIR/upower")" 1
get "$BAT/capacity" && percent=$V
field percentage && same percentage "$V" "$percent"
field state && same state "$V" discharging
field on-battery && same on-battery "$V" yes
# Without current_now, UPower needs minutes for a rate; bq2650x-upower waits for that.
if [ -e "$BAT/current_now" ]; then
	field energy-rate && within "mW" "$(echo "$V" | awk '{ print int($1 * 1000) }')" 650 950
fi

plug
wait_s 15
ask_upower
field state && same state "$V" charging
field on-battery && same on-battery "$V" no
