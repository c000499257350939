# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# DONE is sent once after a full charge that the gauge missed, and after no other.
# boards: bq25601+bq26501 bq25601+bq26500
. "$SCENARIOS/bq2650x.inc"

# charge: top the cell up, with a gauge whose count is far too low.
charge() {
	unplug
	soc 97
	pack nac 9000 dones 0
	wait_s 10
	plug
	wait_s 10
}

ends() {
	becomes "$CHG/status" Full 3600 20000
}

start
is "$BAT/model_name" "$CHIP"

charge
ends
wait_s 30
is "$BAT/capacity" 100
ran "a taper that the gauge saw" "0 0 0 0 0"

pack taper 0
charge
ends
wait_s 30
ran "one that it missed" "0 1 0 0 0"
is "$BAT/capacity" 100
is "$BAT/status" Full
is "$BAT/capacity_learning" 1
watch 180 30
is "$BAT/current_avg" 0
ran "and only once" "0 1 0 0 0"

pack nac 9000 dones 0
wait_s 5
rebind
wait_s 30
ran "a charge that ended before the driver was there" "0 0 0 0 0"

charge
wait_s 60
unplug
wait_s 30
ran "a charge that was cut short" "0 0 0 0 0"

get "$CHG/constant_charge_voltage"
full_uv=$V
put "$CHG/constant_charge_voltage" 4150000
charge
ends
wait_s 30
ran "a charge at a lower voltage" "0 0 0 0 0"
put "$CHG/constant_charge_voltage" "$full_uv"

unplug
soc 40
pack nac 4000 dones 0
plug
wait_s 10
sim bq25601/pack_open 1
wait_s 30
is "$CHG/status" Full
is "$BAT/status" "Not charging"
ran "a charge that the pack's protection ended" "0 0 0 0 0"
sim bq25601/pack_open 0

# A fault at each transfer from the end of the charge on.
first=0
for fault in lost zeros data; do
	wrong='' first=$((first + 1))
	for n in $(seq $first 3 57); do
		unplug
		soc 95
		pack nac 9000 dones 0
		wait_s 3
		plug
		wait_s 5
		spoil $fault "$n"
		sim soc_ppm 1010000
		pack nac 9000
		wait_s 16
		mend
		commands
		[ "$V" = "0 1 0 0 0" ] || wrong="$wrong $n:$V"
	done
	same "fault $fault: DONE, once" "$wrong" ""
done
