# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl flash erases nothing for a file of another chip or build, whatever its version says.
# boards: bq27501
# dt: &i2c { clock-frequency = <100000>; };
. "$SCENARIOS/bqctl.inc"

# called NAME: seven characters as Device Name, which is at 48/12 after its length.
called() {
	# shellcheck disable=SC2046
	set -- $(printf '\007%s' "$1" | od -An -tu1)
	for at in 12 14 16 18; do
		flash_set 48 $at $(($1 * 256 + $2))
		shift 2
	done
}

# bare: a data flash file without checks and keys, as most real ones are.
bare() {
	sed -n '/^; Program/,$p' "$MODEL/image"
}

# sum_is NUMBER: lines that compare the instruction checksum.
sum_is() {
	printf 'W: 16 00 05\nW: 16 64 05 00\nX: 170\nC: 16 04 %02X %02X %02X %02X\n' \
		$(($1 & 255)) $(($1 >> 8 & 255)) $(($1 >> 16 & 255)) $(($1 >> 24 & 255))
}

# summed NUMBER: as TI's later files do, it compares the sum before the start word is written.
summed() {
	printf 'W: 16 00 03\nW: 16 64 03 00\nX: 20\nC: 16 66 00\n'
	sed -n 5,12p whole.bqfs
	sum_is $(($1 + 0x3fffff - 0x155454))
	sed -n '/^W: 16 00 0C/,$p' whole.bqfs | head -n -4
}

# refused MESSAGE ARGUMENT...
refused() {
	message=$1
	shift
	mark erases
	mark flash_writes
	bq 3 flash --yes "$@"
	says "$message"
	grown erases 0
	grown flash_writes 0
	is "$MODEL/rom" 0
	is "$BAT/seal_state" sealed
}

no_force() {
	check "--force is not suggested" not grep -q -e --force out
}

# taken ARGUMENT...
taken() {
	flash_set 2 0 600
	bq 0 flash --yes "$@"
	flash_is 2 0 550
	is "$MODEL/access" "$SEALED"
}

sim tick_ms 60000
for name in bq27500 SN27531 my-pack bq27501; do
	called $name
	cat "$MODEL/dfi" >$name.dfi
	bare >$name.dffs
done
cat "$MODEL/image" >checked.dffs
cat "$MODEL/whole_image" >whole.bqfs
sum=$((0x$(sed -n '$s/C: 16 04 \(..\) \(..\) \(..\) \(..\)/\4\3\2\1/p' whole.bqfs)))
start

note "versions"
sed 's/^C: AA 00 01 05/C: AA 00 30 05/' checked.dffs >x.dffs
refused "x.dffs is for a bq27530, and bq27501-0 is a bq27501. Use a file" --force x.dffs
sed 's/^C: AA 00 20 01/C: AA 00 30 01/' checked.dffs >x.dffs
refused "x.dffs is for firmware 1.30, and bq27501-0 has 1.20. Use a file" --force x.dffs
gauge firmware $((0x0130))
bare >x.dffs
gauge firmware $((0x0120))
refused "x.dffs is for firmware 1.30" x.dffs
no_force
refused "x.dffs is for firmware 1.30" --force x.dffs

note "the device name"
refused "device name in bq27500.dfi is bq27500, and bq27501-0 is a bq27501" --firmware 1.20 bq27500.dfi
refused "device name in SN27531.dffs is SN27531" SN27531.dffs
is "$MODEL/resets" 0
taken --firmware 1.20 my-pack.dfi
taken --firmware 1.20 bq27501.dfi
taken my-pack.dffs
taken --force bq27500.dffs
note "the gauge is now called so itself"
taken --firmware 1.20 bq27500.dfi
taken bq27501.dffs

note "the first instructions"
sed 's/^\(W: 16 00 02 01 00 00\) 01/\1 02/' checked.dffs >x.dffs
refused "differ in their first instructions, so it is for another chip or another build" x.dffs
no_force
refused "differ in their first instructions" --force x.dffs
becomes "$BAT/capacity" 60 3

note "the instruction checksum"
summed $((sum + 1)) >other-sum.dffs
refused "differ in their instruction checksum" other-sum.dffs
summed $sum >x.dffs
taken x.dffs
{ sed '/^; Unseal/,$d' checked.dffs && sed '$d' whole.bqfs; } >head.bqfs
{ cat head.bqfs && sum_is $((sum + 1)) | tail -n 1; } >x.bqfs
refused "checksum, so it would replace the firmware.*give --force" x.bqfs
{ cat head.bqfs && tail -n 1 whole.bqfs; } >x.bqfs
taken x.bqfs
refused "would replace the firmware.*give --force" whole.bqfs

note "a fault on the bus is not taken for a difference, and leaves no gauge in ROM mode"
for skip in $(seq 0 2 40); do
	gauge fail_skip "$skip" fail_count 1
	mark erases
	bqctl flash --yes other-sum.dffs >out 2>&1
	check "fault after $skip transfers" not grep -Eq "first instructions|Done" out
	gauge fail_skip 0 fail_count 0
	grown erases 0
	is "$MODEL/rom" 0
	becomes "$MODEL/access" "$SEALED" 3
done

note "keys that only the file knows"
flash_set 112 0 $((0x5a17))
cat "$MODEL/image" >keys.dffs
refused "needs other --keys" checked.dffs
taken keys.dffs
flash_set 112 0 $((0x3672))

note "in ROM mode another chip's file is refused, and the right one finishes the job"
gauge stuck 1
bq 6 flash --yes my-pack.dffs
gauge stuck 0
mark erases
bq 3 flash --yes SN27531.dffs
says "device name in SN27531.dffs"
grown erases 0
taken my-pack.dffs

note "blocks for an unnamed chip"
zeros=" 00 00 00 00 00 00 00 00"
printf '%s\n' "W: AA 61 00" "W: AA 3E 02 00" "W: AA 40 02 26 00 00 00 00 00 00$zeros$zeros$zeros" \
	"W: AA 60 D7" "X: 300" >x.gm.fs
refused "does not say which chip it is for.*give --force" x.gm.fs
taken --force x.gm.fs
taken "$TOP/tests/released/format-1-bq27501.fs"
cat "$DEBUG/image" >format-2.fs
taken format-2.fs

note "a bq27500's flash in which all has moved by a byte, as in firmware 1.06"
gauge device_type $((0x0500))
check "probe" rebind
BAT=${BAT%/*}/bq27500-0
{ tail -c +2 bq27500.dfi && printf '\0'; } >moved.dfi
refused "not laid out as firmware 1.20" --force --firmware 1.20 moved.dfi
bq 2 show --image moved.dfi --firmware 1.20
says "Device Name is in another place"
bq 0 show --image bq27500.dfi --firmware 1.20 device-name
says bq27500
taken --firmware 1.20 bq27500.dfi
