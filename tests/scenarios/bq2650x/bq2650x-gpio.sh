# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The GPIO pin through the real gpiod tools, across resets, swaps and faults.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

gpioset --help 2>&1 | grep -q -- --mode || skip "this needs the tools of libgpiod 1"

# hold VALUE [OPTION]: keep the line as an output until release.
hold() {
	gpioset --mode=signal ${2:+"$2"} "$CHIP"-0 "0=$1" &
	holder=$!
	wait_s 1
}

release() {
	kill $holder
	wait $holder
}

sim load_ma 0
start
check "one line" test "$(gpiodetect | grep -c "$CHIP-0] (1 lines)")" = 1
same "a high input" "$(gpioget "$CHIP"-0 0)" 1
pack pin_level 0
same "a low input" "$(gpioget "$CHIP"-0 0)" 0
pack pin_level 1

hold 1 --drive=open-drain
is "$G/mode" 64
is "$G/pin" 1
release
hold 0
is "$G/mode" 0
is "$G/pin" 0

pack por 1
is "$G/pin" 1
watch 6 3
is "$G/pin" 0
put "$BAT/pack_command" partial-reset
is "$G/pin" 0
put "$BAT/pack_command" "set-nac 600000"
is "$G/pin" 0

sim present 0
watch 6 3
pack mode 192
sim present 1
watch 3 3
is "$G/pin" 0

# Once it is let go, a pack keeps its own default.
release
pack por 1
watch 6 3
is "$G/mode" 192

for fault in lost burst data; do
	wrong=
	for n in 1 2 3 4 5 6 7; do
		pack mode 192
		spoil $fault $n
		gpioset "$CHIP"-0 0=0 2>/dev/null && result=ok || result=failed
		mend
		get "$G/pin"
		[ "$result:$V" != ok:1 ] || wrong="$wrong $n"
	done
	same "fault $fault: a success that changed nothing" "$wrong" ""
done
ran "only the commands asked for" "1 0 1 0 0"

sim present 0
check "an empty slot has no level" not gpioget "$CHIP"-0 0 2>/dev/null
sim present 1

hold 0
unload "$HDQ_MASTER"
release
check "the chip left with its bus" test -z "$(gpiodetect)"
