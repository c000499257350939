# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A pulse of noise misdirects no write, and shows as no value.
# boards: bq26500
. "$SCENARIOS/bq2650x.inc"

# The slave's "rw" file is the bare master, with no driver's checks on top.
load hdq_uart w1_id=0x7e
wait_s 1
RW=$W1/7e-484451000000/rw
sim load_ma 0
pack lenient 1

note "a write whose command is disturbed goes nowhere"
wrong=
# A character takes 195 us. The first three make a 0 of a 1, and the others add a pulse.
for at in 20 215 1385 50 245 440 635 830 1025 1220 1415; do
	# Before the command come a break, and w1's Skip ROM, which needs a byte of data.
	knobs "$SIM/uart" noise_at_us $at noise_us 100 noise_in 4
	printf '\000\203\001' >"$RW"
	get "$G/mode" && mode=$V && get "$G/at_rate"
	[ "$mode:$V" = 192:0 ] || wrong="$wrong $at:$mode:$V"
done
same "writes that landed" "$wrong" ""
printf '\000\203\001' >"$RW"
is "$G/at_rate" 256

note "the driver shows no wrong value, wherever the noise falls"
unload hdq_uart
start
wrong='' nac=8000
for at in $(seq 10 83 3400); do
	pack nac $((nac ^= 0x55))
	fresh
	knobs "$SIM/uart" noise_at_us "$at" noise_us $((20 + at % 200)) noise_in $((8 + at % 9))
	get "$BAT/charge_now"
	[ "$V" = $((nac * 150)) ] || wrong="$wrong $at:$V"
done
same "wrong readings" "$wrong" ""

note "nor when a busy system hands the characters over late, even after a time-out"
wrong=''
for us in 2000 15000 25000 60000 200000; do
	for count in 1 2 3 5 8 13 21 34; do
		old=$nac
		pack nac $((nac ^= 0x55))
		fresh
		knobs "$SIM/uart" late_us $us late_count $count
		get "$BAT/charge_now"
		case $V in
		"$((nac * 150))" | "$((old * 150))") ;;
		*) wrong="$wrong $us:$count:$V" ;;
		esac
		knobs "$SIM/uart" late_count 0
		fresh
		get "$BAT/charge_now"
		[ "$V" = $((nac * 150)) ] || wrong="$wrong $us:$count:afterwards:$V"
	done
done
same "wrong readings" "$wrong" ""
ran "nothing was commanded" "0 0 0 0 0"
is "$G/mode" 192
