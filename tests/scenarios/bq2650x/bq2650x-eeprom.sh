# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The EEPROM as nvmem, and its programming with a fault at each transfer.
# boards: bq26500 bq26501
# timeout: 400
# dt: &gauge { vpp-supply = <&vpp>; };
. "$SCENARIOS/bq2650x.inc"

NVMEM=/sys/bus/nvmem/devices/$CHIP-0/nvmem

holds() {
	same "the EEPROM" "$(od -An -tx1 "$NVMEM")" " $1"
}

# program BYTES: write them from the start, in one piece; they are printf's octal escapes.
program() {
	# shellcheck disable=SC2059
	{ printf "$1" >"$NVMEM"; } 2>/dev/null
}

# turned_down WHY BYTES: no pulse, and one line that says so.
turned_down() {
	log_mark
	pack pulses 0
	check "refused: $1" not program "$2"
	logged "$1" 1
	is "$G/pulses" 0
}

sim load_ma 0
start
same "the file's mode" "$(stat -c %a "$NVMEM")" 600
holds "34 77 b3 11 4c 0a e3 03 02 01"

check "the same bytes again" program '\064\167\263\021\114\012\343\003\002\001'
is "$G/pulses" 0
check "three new bytes" program '\032\167\263\000\114\012\343\377\002\001'
is "$G/pulses" 3
is "$G/programming" 0
holds "1a 77 b3 00 4c 0a e3 ff 02 01"
becomes "$BAT/charge_full_design" 998400 3
is "$BAT/pack_id" 0102ff
printf '\132' | dd of="$NVMEM" bs=1 seek=9 conv=notrunc 2>/dev/null
holds "1a 77 b3 00 4c 0a e3 ff 02 5a"

[ "$HDQ_MASTER" != omap_hdq ] || turned_down "cannot send the byte 0xcc" '\033\314'
for temp in 195 355; do
	sim temp $temp
	fresh
	turned_down "needs 3 V and 20 to 35 C" '\033'
done
sim temp 250 soc_ppm -1000
fresh
turned_down "needs 3 V and 20 to 35 C" '\033'
soc 60
fresh
for uv in 19000000 23000000; do
	pack vpp_uv $uv
	turned_down "cannot give 20 to 22 V" '\033'
done
pack vpp_uv 21000000 lenient 1 vpp_on 1
turned_down "is on already" '\033'
pack vpp_on 0 lenient 0 mode 0
turned_down "driven low" '\033'
pack mode 192 vpp_fail 1
turned_down "programming stopped at EEPROM address 0x76" '\033'
is "$G/programming" 0
pack vpp_fail 0
sim present 0
turned_down "cannot read the pack" '\033'
check "an empty slot has no EEPROM" read_fails "$NVMEM"
sim present 1
holds "1a 77 b3 00 4c 0a e3 ff 02 5a"

pack worn 1 pulses 0
check "a worn byte is found out" not program '\033\170'
is "$G/pulses" 1
pack worn 0 vpp_fail 2
check "a supply that is slow to obey fails the write" not program '\033'
is "$G/vpp_on" 0
is "$G/programming" 0

pack vpp_fail 3 lenient 1
check "so does one that switches on with an error" not program '\034'
is "$G/vpp_on" 0
pack vpp_fail 0 lenient 0

pack ilmd 52 sedvf 119 transfers 0
check "two bytes" program '\000\170'
get "$G/transfers"
last=$V
for fault in lost gone data command; do
	wrong=
	for n in $(seq "$last"); do
		pack ilmd 52 sedvf 119 pulses 0
		spoil $fault "$n"
		if program '\000\170'; then result=ok; else result=failed; fi
		mend
		for knob in ilmd sedvf pulses vpp_on; do
			get "$G/$knob"
			result="$result $V"
		done
		case $result in
		*" 0 120 2 0" | "failed 0 119 1 0" | "failed 52 119 0 0") ;;
		*) wrong="$wrong $n:$result" ;;
		esac
		# A pack that went silent is taken out of programming mode when it is back.
		[ $fault != gone ] || watch 3 3
		get "$G/programming"
		[ "$V" = 0 ] || wrong="$wrong $n:still-enabled"
	done
	same "fault $fault at each of $last transfers" "$wrong" ""
done
holds "00 78 b3 00 4c 0a e3 ff 02 5a"
ran "nothing was commanded" "0 0 0 0 0"

dt_del "$NODE" vpp-supply
rebind
same "the mode without a supply" "$(stat -c %a "$NVMEM")" 400
check "no write without a supply" not program '\064'
holds "00 78 b3 00 4c 0a e3 ff 02 5a"
