# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Whichever packet or allocation fails, the end is a clean error or a full recovery.
# boards: bq27501 bq27530
# long
# timeout: 600
. "$SCENARIOS/bq275xx.inc"

capacity_at=10
if is_530; then capacity_at=8; fi

# expect FILE VALUE: note what is wrong with attempt $n.
expect() {
	get "$1"
	[ "$V" = "$2" ] || wrong="$wrong $n/$mode:${1##*/}=$V"
}

# sweep MODES SETUP ACTION VERIFY: spoil each of ACTION's packets in turn. VERIFY
# runs if it claims success.
sweep() {
	wrong='' total=0
	for mode in $1; do
		n=0 left=0
		while [ "$left" = 0 ]; do
			$2
			gauge fail_mode "$mode" fail_skip $n fail_count 1
			$3 2>/dev/null
			status=$?
			get "$MODEL/fail_count"
			left=$V
			gauge fail_count 0 fail_skip 0
			[ $status = 0 ] || [ "$left" = 0 ] || wrong="$wrong $n/$mode:fails-unprovoked"

			bound || rebind
			wait_s 2
			[ $status != 0 ] || $4
			expect "$BAT/capacity" 60
			expect "$MODEL/access" "$SEALED"
			n=$((n + 1)) total=$((total + 1))
		done
	done
	same "$3, failed at each of $total packets" "$wrong" ""
}

settle() {
	wait_s 2
}

probe() {
	rebind && wait_s 1
}

probed() {
	expect "$BAT/model_name" "$CHIP"
	expect "$BAT/seal_state" sealed
	expect "$BAT/charge_full_design" 2000000
	! is_530 || expect "$PS/bq27530-charger-0/constant_charge_current" 1000000
}

spoil_capacity() {
	flash_set 48 $capacity_at 2050
	settle
}

update_flash() {
	echo update-flash >"$DEBUG/command"
}

updated() {
	expect "$MODEL/flash_sum" "$golden"
}

export_image() {
	cat "$DEBUG/image" >"$TMPDIR/image"
}

exported() {
	cmp -s "$TMPDIR/image" "$TMPDIR/good" || wrong="$wrong $n/$mode:image"
}

reset() {
	echo reset >"$DEBUG/command"
}

set_rate() {
	rate=$((-100000 - n * 300000))
	echo $rate >"$BAT/at_rate"
}

rate_set() {
	expect "$BAT/at_rate" "$rate"
}

sleep_a_while() {
	suspend_for 5 && wait_s 2
}

allow() {
	put "$BAT/charge_behaviour" auto
	put "$CHG/constant_charge_current" 1000000
	wait_s 3
}

inhibit() {
	echo inhibit-charge >"$BAT/charge_behaviour" && wait_ms 500
}

held() {
	expect "$MODEL/enabled" 0
}

halve() {
	echo 600000 >"$CHG/constant_charge_current"
}

halved() {
	expect "$MODEL/half" 1
}

start
sim tick_ms 60000 capacity_mah 20000000
check "the gauge gets the node's values" update_flash
get "$MODEL/flash_sum"
golden=$V
put "$DEBUG/image_blocks" 48:1
cat "$DEBUG/image" >"$TMPDIR/good"

sweep "$LATE $ZEROS" settle export_image exported
sweep "$ERROR $ZEROS" unbind probe probed
sweep "$ERROR $ONES" settle sleep_a_while probed
sweep "$ERROR $LATE" settle set_rate rate_set
sweep "$LATE" settle reset probed
sweep "$ERROR $LATE $ZEROS" spoil_capacity update_flash updated
if is_530; then
	plug
	sweep "$ERROR $LATE" allow inhibit held
	sweep "$ERROR $LATE" allow halve halved
	allow
else
	next_serial() {
		flash_set 57 32 0
		settle
	}
	write_serial() {
		printf OK | dd of="$NVMEM" bs=2 seek=16 conv=notrunc
	}
	serial_written() {
		expect "$MODEL/df_word" $((0x4f4b))
	}
	sweep "$LATE" next_serial write_serial serial_written
fi

# The bus dies while the gauge is unsealed: it is sealed when the bus is back.
settle
gauge fail_mode "$ERROR" fail_skip 20 fail_count -1
refuses "$DEBUG/command" update-flash
is "$MODEL/access" "$UNSEALED"
wait_s 30
gauge fail_count 0
becomes "$MODEL/access" "$SEALED" 11

# The n-th allocation of a probe; a bq27530's makes all that a bq27501's does.
if is_530; then
	put /sys/kernel/debug/failslab/verbose 0
	put /sys/kernel/debug/failslab/ignore-gfp-wait 0
	n=0 left=0 mode=alloc wrong=''
	while [ "$left" = 0 ]; do
		n=$((n + 1))
		unbind
		status=1
		# shellcheck disable=SC2094
		{
			echo $n >&3
			echo 0-0055 >&4 && status=0
			read -r left <&5
			echo 0 >&3
		} 2>/dev/null 3>/proc/self/fail-nth 4>"$DRIVER/bind" 5</proc/self/fail-nth
		if [ $status = 0 ]; then
			expect "$BAT/capacity" 60
		elif [ -e "$BAT" ] || [ -e "$UPLOAD" ] || [ -e "$DEBUG" ]; then
			wrong="$wrong $n:left-behind"
		fi
	done
	same "probe, failed at each of $n allocations" "$wrong" ""
	within "allocations in a probe" $n 50 2000
fi
