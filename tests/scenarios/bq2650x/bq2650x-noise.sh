# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# No lost, corrupted or torn reply is shown, wherever it falls in a snapshot.
# boards: bq26500 bq26501
# long
# timeout: 400
. "$SCENARIOS/bq2650x.inc"

# reading: something from each register of a snapshot, in $V.
reading() {
	all=
	for file in voltage_now temp charge_now charge_full capacity_level power_on_resets \
		pack_id; do
		get "$BAT/$file"
		all="$all $V"
	done
	V=$all
}

# Two states that differ in both bytes of every pair, as 0x19ff and 0x1a00 do.
state_a() {
	sim soc_ppm 489091 temp 467
	pack nac 6655
}

state_b() {
	sim soc_ppm 490910 temp 469
	pack nac 6656
}

# sweep WHAT LAST SPOIL: change state, and spoil the n-th command of the next snapshot.
sweep() {
	wrong=
	for n in $(seq "$2"); do
		if [ "$state" = a ]; then state=b; else state=a; fi
		[ "$3" != tear ] || pack update_in "$n"
		"state_$state"
		fresh
		"$3" "$n"
		reading
		[ "$V" = "$a" ] || [ "$V" = "$b" ] || torn_fairly "$3" || wrong="$wrong $n:$V"
		pack update_in 0
		mend
		# Snapshots that keep failing are rightly given up on.
		[ "$3:$burst" != lose:5 ] || { fresh && reading; }
	done
	same "$1: wrong readings" "$wrong" ""
}

# An update between two registers may show one old and one new, but no third value.
torn_fairly() {
	[ "$1" = tear ] || return
	for value in $V; do
		case "$a $b " in *" $value "*) ;; *) return 1 ;; esac
	done
}

lose() {
	pack fail_skip $(($1 - 1)) fail_count "$burst"
}

flip() {
	pack flip_in "$1"
}

tear() {
	:
}

sim load_ma 0
state_a
start
reading
a=$V
same "one state" "$a" " 3839000 466 998250 1999950 Normal 0 010203"
state=b
state_b
fresh
reading
b=$V
same "the other" "$b" " 3840000 469 998400 1999950 Normal 0 010203"

burst=0
sweep "an update between two bytes" 17 tear
for mode in 0 2; do
	pack fail_mode $mode
	for burst in 1 5; do
		sweep "$burst lost, in mode $mode" 17 lose
	done
done
for bits in 1 128; do
	pack flip_data $bits flip_command 0
	sweep "data bits $bits flipped" 17 flip
	pack flip_data 0 flip_command $bits
	sweep "command bits $bits flipped" 17 flip
done
fresh
reading
same "it has caught up" "$V" "$(if [ $state = a ]; then echo "$a"; else echo "$b"; fi)"
ran "nothing was commanded" "0 0 0 0 0"
is "$G/mode" 192

# The same in probe, which also reads LMD and the EEPROM.
want=$a
state_a
fresh
pack transfers 0
rebind
get "$G/transfers"
last=$V
for fault in lost:1 data:3; do
	wrong=
	for n in $(seq 1 "${fault#*:}" "$last"); do
		spoil "${fault%:*}" "$n"
		rebind
		reading
		[ "$V" = "$want" ] || wrong="$wrong $n:$V"
	done
	same "fault ${fault%:*} among probe's $last commands: wrong readings" "$wrong" ""
done
ran "nothing was commanded" "0 0 0 0 0"
