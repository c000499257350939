# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# One flipped bit in any write, command or data, leaves the pack as it should be.
# boards: bq26500 bq26501
# long
# timeout: 400
. "$SCENARIOS/bq2650x.inc"

# each_flip WRITES COMMAND: spoil each bit of each of its first writes, then see to the pack.
each_flip() {
	wrong=
	for n in $(seq "$1"); do
		for bit in 1 2 4 8 16 32 64 128 256 512 1024 2048 4096 8192 16384 32768; do
			pack flip_command $((bit & 255)) flip_data $((bit >> 8)) flip_in "$n"
			"$2"
			get "$G/flip_in"
			[ "$V" = 0 ] || wrong="$wrong $n/$bit:unused"
			mend
			watch 6 3
			get "$G/mode"
			[ "$V" = 64 ] || wrong="$wrong $n/$bit:$V"
			pack mode 64
		done
	done
	same "$2: MODE left wrong" "$wrong" ""
}

# Both loads have the same high byte in AR, which so reads back right even if its write is lost.
change_load() {
	load_ma=$((115 - load_ma))
	sim load_ma $load_ma
	for _ in 1 2 3 4; do
		watch 100 100
		get "$G/flip_in"
		[ "$V" != 0 ] || break
	done
}

clear_reset() {
	pack por 1
	watch 6 3
}

set_nac() {
	try "$BAT/pack_command" "set-nac 1200000" || put "$BAT/pack_command" "set-nac 1200000"
	get "$G/nac"
	[ "$V" = 8000 ] || wrong="$wrong $n/$bit:nac=$V"
}

# The pin is an output that is let go, which a mistake could drive low or make an input.
pack lenient 1 flip_writes 1 pkcfg $((0x63)) mode 64
load_ma=45
sim load_ma $load_ma capacity_mah 8000 tick_ms 10000
start
watch 400 100
each_flip 2 change_load
ran "nothing was commanded" "0 0 0 0 0"
is "$BAT/power_on_resets" 0

sim load_ma 0
watch 900 300
each_flip 1 clear_reset
is "$BAT/power_on_resets" 16
each_flip 4 set_nac
ran "only the commands asked for" "64 0 0 0 0"
