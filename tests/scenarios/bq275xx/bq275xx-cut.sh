# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An update that is cut at any packet, and so after any line, can be finished.
# boards: bq27501
# long
# timeout: 600
# dt: &i2c { clock-frequency = <100000>; };
. "$SCENARIOS/bq275xx.inc"

start
sim tick_ms 60000 load_ma 0
image=$(cat "$MODEL/image")
get "$MODEL/flash_sum"
golden=$V

# At this speed a line is one packet.
mark transfers
upload "the whole file" "$image" "done"
growth transfers
packets=$V
within "its packets" "$packets" "$(echo "$image" | grep -c '^[WC]')" 250

n=0 wrong='' in_rom=0
while [ $n -lt "$packets" ]; do
	flash_set 2 0 600
	wait_s 2
	gauge fail_mode $((n % 2 ? ERROR : LATE)) fail_skip $n fail_count -1
	upload_start "$image"
	upload_wait
	gauge fail_count 0 fail_skip 0

	get "$MODEL/rom"
	in_rom=$((in_rom + V))
	if [ "$V" = 0 ]; then
		wait_s 12
		get "$MODEL/access"
		[ "$V" = "$SEALED" ] || wrong="$wrong $n:left-open"
	elif [ $((n % 3)) = 0 ]; then
		# This time it was the power that went.
		unbind
		gauge power_cycle 1
		rebind || wrong="$wrong $n:probe"
		# If all was written, a new probe just finds an unsealed gauge.
		get "$MODEL/rom"
		[ "$V" = 1 ] || put "$DEBUG/command" seal
		put "$BAT/force_next_upload" 1
	fi

	upload_start "$image"
	upload_wait
	[ "$V" = "done" ] || wrong="$wrong $n:$V"
	get "$MODEL/flash_sum"
	[ "$V" = "$golden" ] || wrong="$wrong $n:data"
	get "$MODEL/access"
	[ "$V" = "$SEALED" ] || wrong="$wrong $n:unsealed"
	n=$((n + 1))
done
same "cuts that were not recovered from" "$wrong" ""
within "cuts that left ROM mode behind" $in_rom 110 "$packets"
becomes "$BAT/capacity" 60 2
