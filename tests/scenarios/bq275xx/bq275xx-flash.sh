# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Data flash: parameters, keys, bring-up commands, nvmem and the golden image.
# boards: bq27501 bq27530
. "$SCENARIOS/bq275xx.inc"

capacity_at=10 factory_mah=1000 blocks=3
if is_530; then capacity_at=8 factory_mah=1544 blocks=1; fi

# The driver has to assume that a bq27530 charges at 1 C, so the cell is one that can take that.
if is_530; then dt_set /battery constant-charge-current-max-microamp 2000000; fi

run() {
	put "$DEBUG/command" "$1"
}

# Without the opt-in, a mismatch is only told of.
factory
log_mark
start
logged "Design Capacity is $factory_mah, the battery node asks for 2000" 1
is "$MODEL/flash_writes" 0
commissioned
flash_set 48 $capacity_at 1800
check "probe" rebind
is_530 || logged "Design Capacity is 1800, the battery node asks for 2000" 1
is "$MODEL/unseals" 0
is "$MODEL/flash_writes" 0

# With it, only blocks that differ are written, and only once.
put "$PARAMS/update_flash" 1
factory
gauge charge_percent 50
check "probe" rebind
flash_is 48 $capacity_at 2000
is "$MODEL/flash_writes" $blocks
is "$MODEL/access" "$FULL_ACCESS"
is_530 || flash_is 82 7 2000
check "probe" rebind
is "$MODEL/flash_writes" $blocks

commissioned
dt_set /battery charge-full-design-microamp-hours 1900000
dt_set /battery voltage-min-design-microvolt 3200000
dt_set /battery constant-charge-voltage-max-microvolt 4150000
dt_set /battery charge-term-current-microamp 200000
dt_set /battery operating-range-celsius -5 40
check "probe" rebind
is "$MODEL/access" "$SEALED"
flash_is 48 $capacity_at 1900
flash_is 48 5 -500
if ! is_530; then
	becomes "$BAT/charge_full_design" 1900000 2
	flash_is 80 48 3200
	flash_is 34 2 4150
	flash_is 36 2 250
	flash_is 32 0 0
	flash_is 32 2 400
	flash_is 82 2 2000
fi
put "$PARAMS/update_flash" 0

# refused WHY MESSAGE: update-flash writes nothing, says why and leaves the gauge sealed.
refused() {
	wait_s 2
	mark flash_writes && log_mark
	refuses "$DEBUG/command" update-flash "$1"
	logged "$2" 1
	grown flash_writes 0
	is "$MODEL/access" "$SEALED"
}
commissioned
sim soc_ppm -8000
refused "temporarily unavailable" "too low to write flash; charge the cell to 2800 mV"
refuses "$DEBUG/command" it-enable
soc 60
if ! is_530; then
	flash_set 68 0 4000
	refused "temporarily unavailable" "charge the cell to 4000 mV"
	flash_set 68 0 2800
	gauge firmware $((0x0130))
	check "probe" rebind
	refused "not supported" "layout of firmware 0130 is not known"
	check "nor is there an image" read_fails "$DEBUG/image"
	gauge firmware $((0x0120))
fi
dt_set /battery charge-full-design-microamp-hours 40000000
check "probe" rebind
refused "out of range" "gives Design Capacity as 40000"
dt_set /battery charge-full-design-microamp-hours 1900000
check "probe" rebind
gauge stuck 1
refuses "$DEBUG/command" update-flash "Input/output error"
is "$MODEL/access" "$SEALED"
gauge stuck 0

# Keys of one's own.
flash_set 112 0 $((0x5a17))
flash_set 112 2 $((0x4c3b))
refused "Permission denied" "refuses the unseal key"
for bad in '' 5a174c3 5a174c3bb 5a174c3g '5a174c3b 1' '5a174c3b 5a174c3b 5a174c3b' 5a174c3b5a174c3b; do
	refuses "$BAT/keys" "$bad"
done
refuses "$DEBUG/command" update-flash
put "$BAT/keys" 0x5A174c3b
run update-flash
flash_is 48 $capacity_at 1900
is "$MODEL/access" "$SEALED"
same "keys reveals nothing" "$(cat "$BAT/keys")" ""
cat "$DEBUG/image" >"$TMPDIR/golden"
is "$MODEL/access" "$SEALED"
same "keys in the image, the registers or the log" \
	"$({ dmesg && cat "$TMPDIR/golden" "$DEBUG/registers"; } |
		grep -Eic '5a ?17|17 ?5a|4c ?3b|3b ?4c|3E 70')" 0
same "files for root alone" "$(stat -c %a "$NVMEM" "$DEBUG/command" "$DEBUG/image" \
	"$DEBUG/image_blocks" "$DEBUG/registers" "$UPLOAD/data" | grep -c "00$")" 6

# The golden image makes a fresh gauge this one's twin, but for the keys.
if is_530; then
	is "$DEBUG/image_blocks" "48:1 78:1"
	put "$DEBUG/image_blocks" "32:1 34:1 48:1 80:2 82:1 91:1 93:1"
	cat "$DEBUG/image" >"$TMPDIR/golden"
fi
for bad in '' 112:1 '48:1 112:1' 48 48:x 256:1 48:129; do
	refuses "$DEBUG/image_blocks" "$bad"
done
flash_set 112 0 $((0x3672))
flash_set 112 2 $((0x0414))
get "$MODEL/flash_sum"
twin=$V
factory
check "probe" rebind
mark flash_writes
gauge chem_id $((0x0200))
upload "an image for another chemistry" - transferring:read-write-error <"$TMPDIR/golden"
grown flash_writes 0
if is_530; then gauge chem_id $((0x1189)); else gauge chem_id $((0x0100)); fi
upload "the golden image" - "done" <"$TMPDIR/golden"
is "$MODEL/flash_sum" "$twin"
is "$MODEL/access" "$FULL_ACCESS"
becomes "$BAT/charge_full" 2000000 2

# Bring-up, in the order of a production line.
factory
check "probe" rebind
for bad in '' frobnicate 'seal now' "$(printf %040d 0)"; do
	refuses "$DEBUG/command" "$bad"
done
refuses "$DEBUG/command" calibrate-board-offset "temporarily unavailable"
sim load_ma 0
wait_s 3
run calibrate-cc-offset
flash_is 104 8 -1400
run calibrate-board-offset
flash_is 104 10 $((3 << 8))
run it-enable
becomes "$BAT/capacity" 60 2
is "$BAT/state_of_health" 100
run seal
becomes "$BAT/seal_state" sealed 2
mark resets
run reset
grown resets 1
is "$MODEL/access" "$SEALED"
run unseal
becomes "$BAT/seal_state" unsealed 2
is "$MODEL/access" "$UNSEALED"

# nvmem_put OFFSET TEXT, nvmem_is OFFSET TEXT
nvmem_put() {
	printf %s "$2" | dd of="$NVMEM" bs=96 seek="$1" oflag=seek_bytes conv=notrunc 2>/dev/null
}

nvmem_is() {
	same "nvmem at $1" "$(dd if="$NVMEM" bs=1 skip="$1" count=${#2} 2>/dev/null)" "$2"
}

if is_530; then
	flash_set 57 30 $((0x4f4b))
	nvmem_is 30 OK
	same "its size" "$(wc -c <"$NVMEM")" 32
	check "it is read-only" not nvmem_put 0 x
else
	check "block A is written while unsealed" nvmem_put 0 SN1234
	run seal
	nvmem_is 0 SN1234
	mark flash_writes && mark unseals
	check "but not when sealed" not nvmem_put 30 across
	grown flash_writes 0
	check "B and C are" nvmem_put 61 across
	grown flash_writes 2
	flash_is 57 63 $((0x726f))
	nvmem_is 61 across
	check "the same again" nvmem_put 61 across
	grown flash_writes 2
	grown unseals 0
	same "its size" "$(wc -c <"$NVMEM")" 96
	sim soc_ppm -8000
	wait_s 2
	check "not on a flat cell" not nvmem_put 40 x
fi
