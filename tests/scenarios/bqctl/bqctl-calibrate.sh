# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# calibrate corrects the voltage and the temperature, whatever an offset's sign and size turn out.
# boards: bq27501

. "$SCENARIOS/bqctl.inc"
factory
sim load_ma 0
soc 50
start
get "$SIM/voltage_uv" && mv=$((V / 1000))

# offsets INTERNAL EXTERNAL VOLTAGE: the bytes 11 to 13 of subclass 104 (Table 4-7).
offsets() {
	flash_is 104 10 $(($1 & 0xff))
	flash_is 104 12 $(($2 * 256 + ($3 & 0xff)))
}

# errs MV TENTHS PERCENT: a new gauge that is off by so much, and whose offsets count so much.
errs() {
	factory
	gauge error_mv "$1" error_temp "$2" offset_percent "$3"
	wait_s 3
}

errs 24 -31 100
bq 0 calibrate voltage "$((mv / 1000)).$((mv % 1000)) V"
says "Pack V Offset: 0 -> -24"
bq 0 calibrate temperature "25 °C"
offsets 0 31 -24
wait_s 2
is "$BAT/voltage_now" $((mv * 1000))
is "$BAT/temp" 250
mark flash_writes
bq 0 calibrate voltage "$mv"
says "Nothing has to be changed"

for words in "voltage 3.8" "voltage 9V" "voltage 25C" "temperature 298" "temperature" "colour 3"; do
	# shellcheck disable=SC2086
	bq 2 calibrate $words
done
bq 3 calibrate voltage $((mv + 300))
says "too far apart"
bq 3 calibrate temperature -5
grown flash_writes 0

note "the internal thermometer"
errs 0 40 100
bq 0 set temps=0
bq 0 calibrate temperature 25
offsets -40 0 0

note "offsets of the opposite sign, and of twice the size"
errs 24 -30 -100
bq 0 calibrate voltage "$mv"
offsets 0 0 24
errs 24 -30 200
bq 0 calibrate temperature 25
offsets 0 15 0

note "an offset that does nothing is taken back"
errs 24 -30 0
bq 3 calibrate voltage "$mv"
says "so it is 0 again"
bq 3 calibrate temperature 25
offsets 0 0 0
