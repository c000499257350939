# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Another firmware goes in only when root allows it, and can be flashed back.
# boards: bq27501
# dt: &i2c { clock-frequency = <100000>; };
. "$SCENARIOS/bq275xx.inc"

sim tick_ms 60000
gauge firmware $((0x0507))
cat "$MODEL/whole_image" >"$TMPDIR/other"
other_data=$(sed -n '/^; Program/,$p' "$MODEL/image")
gauge firmware $((0x0120))
cat "$MODEL/whole_image" >"$TMPDIR/own"
start

# refused MESSAGE TEXT
refused() {
	log_mark
	upload "$1" "$2" refused
	logged "image refused: .*$1" 1
	is "$MODEL/erases" 0
}
refused "replaces firmware 0120 by 0507" "$other_data"
refused "replaces firmware 0120 by 0507" - <"$TMPDIR/other"
refused "replaces firmware 0120 by 0120" - <"$TMPDIR/own"
refused "cannot be checked" "$(sed -n '/^W: 16 00 0C/,/^C: 16 04/p' "$MODEL/image")"
refuses "$BAT/force_next_upload" maybe

note "the permission is for one upload"
put "$BAT/force_next_upload" 1
refused "cut short" "$(head -n 1000 "$TMPDIR/other")"
refused "replaces firmware" "$other_data"

gauge new_type $((0x0520))
log_mark
put "$BAT/force_next_upload" 1
upload "another chip's firmware" - programming:hw-error <"$TMPDIR/other"
logged "the gauge now has device type 0520" 1
is "$MODEL/firmware" $((0x0507))
no_data "$BAT/capacity"

note "after a restart the driver takes it only when asked to"
check "probe leaves it to others" not rebind
put "$PARAMS/any_type" 1
check "probe with any_type" rebind
no_data "$BAT/capacity"
upload "blocks for that chip" "W: AA 00 41 00" refused
gauge new_type $((0x0501))
put "$BAT/force_next_upload" 1
upload "its own firmware" - "done" <"$TMPDIR/own"
is "$BAT/firmware_version" 1.20
becomes "$BAT/capacity" 60 3
