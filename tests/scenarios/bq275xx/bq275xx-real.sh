# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The model answers as a real bq27500 did.
# The values are from the logic-analyser captures of the public repository
# omarKmekkawy/BQ27500EVM_Reverse_Engineering (CC0).
# boards: bq27501
# dt: &i2c { clock-frequency = <40000>; };
. "$SCENARIOS/bq275xx.inc"

send() {
	busybox i2ctransfer -y 0 "w$#@0x55" "$@" || fail "write $*"
	wait_ms 1
}

# reply WHAT REGISTER BYTES
reply() {
	same "$1" "$(busybox i2ctransfer -y 0 w1@0x55 "$2" "r$(((${#3} + 1) / 3))" | sed 's/0x//g')" "$3"
	wait_ms 1
}

select_block() {
	send 0x61 0 && send 0x3e "$1" && send 0x3f 0
}

# As that gauge was: unlearnt, with another Design Capacity than Qmax, and nearly charged.
gauge device_type $((0x0500))
factory
flash_set 48 10 2200
sim load_ma 0 capacity_mah 2000000 soc_ppm 985000
plug
wait_s 3

reply "CONTROL_STATUS" 0 "04 00"
send 0 7 && send 1 0
reply "PREV_MACWRITE" 0 "00 00"
reply "Flags()" 0x0a "38 00"
reply "the four capacities, by Qmax" 0x0c "d9 03 e8 03 d9 03 e8 03"
reply "no TimeToEmpty() in a charge" 0x16 "ff ff"
reply "StateOfCharge()" 0x2c "63 00"
reply "Operation Configuration" 0x3a "79 09"
check "but a time at the standby current" \
	test "$(busybox i2ctransfer -y 0 w1@0x55 0x1c r2)" != "0xff 0xff"
wait_ms 1

for block in "2:02 26 02 01 f4 02 58 02 02 26" "32:00 00 01 c2 00 32" "64:09 79 04 2e 00 6e 14" \
	"104:7f 71 20"; do
	select_block "${block%:*}"
	reply "subclass ${block%:*}" 0x40 "${block#*:}"
done

note "TI's software changes CC Threshold: two bytes, and the checksum worked out from the old one"
flash_set 48 0 $((0x0064))
flash_set 48 2 $((0x01b0))
flash_set 48 8 $((0x845a - 0x10000))
select_block 48
reply "the checksum" 0x60 91
send 0x47 0x01 && send 0x48 0xf4 && send 0x60 0x23
wait_ms 265
select_block 48
reply "subclass 48" 0x40 "00 64 01 b0 f6 fe 0c 01 f4 5a 08 98 07 62 71 32 37 35 30 30"
