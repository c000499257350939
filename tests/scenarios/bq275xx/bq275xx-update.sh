# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# FlashStream uploads: what is accepted, what is refused, and what users see meanwhile.
# boards: bq27501 bq27530
. "$SCENARIOS/bq275xx.inc"

start
image=$(cat "$MODEL/image")
rom_only=$(echo "$image" | sed -n '/^; Program/,$p')
bare=$(echo "$rom_only" | sed '/^; Leave/,$d')
get "$MODEL/flash_sum"
golden=$V

# programs WHAT TEXT: it turns a sealed gauge with other data into the golden one.
programs() {
	flash_set 2 0 600
	upload "$1" "$2" "done"
	is "$MODEL/flash_sum" "$golden"
	is "$MODEL/access" "$SEALED"
	becomes "$BAT/capacity" 60 2
}

# rejects MESSAGE TEXT: before a single packet.
rejects() {
	wait_s 3
	mark transfers && log_mark
	upload "$1" "$2" refused
	grown transfers 0
	logged "image refused: .*$1" 1
}

sim capacity_mah 2000000
programs "a complete file" "$image"
programs "ROM-mode lines only" "$rom_only"
programs "the same without an exit" "$bare"
programs "a file that went through Windows" \
	"$(printf '\357\273\277\r\n' && echo "$image" | tr 'A-Z ' 'a-z\t' | sed 's/$/\r\n/')"

rejects "line 3: expected a byte" "$(echo "$image" | sed '3s/ 05$/ 5/')"
rejects "line 150: expected W:" "$(echo "$image" | sed '150s/^./Q/')"
rejects "line 1: address is neither AA nor 16" "W: D6 00 00"
rejects "line 2: waits add up" "$(printf 'X: 600000\nX: 1\nW: AA 00 00 00')"
rejects "cut short" "$(echo "$image" | head -n 100)"
rejects "cut short" "$(echo "$bare" | head -n 100)"
rejects "cut short" "$(printf 'W: 16 00 03\nW: 16 64 03 00\n' &&
	printf 'W: 16 00 02 %s 00 00\nW: 16 64 00 00\n' 00 01 02)"
rejects "no checksum" "$(printf 'W: AA 3E 30 00\nW: AA 40 11 22 33')"
rejects "no commands" "; nothing"
rejects "for device type 0621" "$(printf 'W: AA 00 01 00\nC: AA 00 21 06\nW: AA 00 13 00')"
rejects "for firmware 0999" "$(echo "$image" | sed '5s/.*/C: AA 00 99 09/')"
printf '\377\376W\0:\0' >"$TMPDIR/file"
rejects UTF-16 - <"$TMPDIR/file"
{ echo "$image" && head -c 1048576 /dev/zero | tr '\0' '\n'; } >"$TMPDIR/file"
rejects "larger than 1 MiB" - <"$TMPDIR/file"

mark erases
sim soc_ppm -8000
upload "a file to a flat cell" "$image" preparing:hw-error
soc 60
put /sys/bus/i2c/devices/i2c-0/new_device "smart-battery 0x0b"
upload "a file while 0x0b is taken" "$image" preparing:device-busy
put /sys/bus/i2c/devices/i2c-0/delete_device 0x0b
gauge mute 1
upload "a file to a silent gauge" "$image" preparing:read-write-error
gauge mute 0
log_mark
upload "a file whose compare fails" "$(printf 'R: AA 00 2\nC: AA 60 12\n%s' "$image")" \
	transferring:read-write-error
logged "line 2: the gauge's reply differs" 1
grown erases 0
is "$MODEL/access" "$SEALED"

# Keys come from the file or from the user.
flash_set 112 4 $((0x1234))
own=$(cat "$MODEL/image")
upload "a file that needs other keys" "$rom_only" preparing:hw-error
is "$MODEL/access" "$SEALED"
upload "a file that has them" "$own" "done"
is "$MODEL/access" "$SEALED"
put "$BAT/keys" "36720414 1234ffff"
programs "a file with the user's keys" "$rom_only"
# Unseal Key 0 becomes 0x3673; the rest of its block is the factory's again by now.
put "$BAT/keys" "36720414 ffffffff"
upload "a file that sets a key" \
	"$(printf 'W: AA 61 00\nW: AA 3E 70 00\nX: 10\nW: AA 41 73\nW: AA 60 8A\nX: 200')" "done"
flash_is 112 0 $((0x3673))
flash_set 112 0 $((0x3672))
check "probe" rebind

# While it runs.
slow=$(echo "$image" | sed 's/^X: 200$/X: 60000/')
upload_start "$slow"
wait_s 10
is "$UPLOAD/status" transferring
between "$UPLOAD/remaining_size" $((${#slow} / 2)) $((${#slow} - 200))
is "$BAT/present" 1
is "$BAT/status" Unknown
no_data "$BAT/capacity"
no_data "$BAT/voltage_now"
no_data "$BAT/seal_state"
refuses "$BAT/at_rate" 0 busy
refuses "$DEBUG/command" reset busy
check "nvmem waits too" read_fails "$NVMEM"
check "the system does not suspend" not suspend_for 20
put "$UPLOAD/cancel" 1
becomes "$UPLOAD/status" idle 8
is "$UPLOAD/error" transferring:user-abort
is "$BAT/seal_state" rom-mode
no_data "$BAT/capacity"
mark transfers
wait_s 600
grown transfers 0
check "now it may suspend" suspend_for 5
rejects "for firmware 0999" "$(echo "$image" | sed '5s/.*/C: AA 00 99 09/')"
upload "a file without ROM-mode lines" "W: AA 00 41 00" refused
programs "the file again" "$image"

# The driver goes, and the power too, in the middle.
upload_start "$slow"
wait_s 10
unload bq275xx_battery
gauge power_cycle 1
log_mark
start
logged "the gauge is in ROM mode" 1
is "$BAT/seal_state" rom-mode
no_data "$BAT/firmware_version"
rejects "for device type 0621" "$(echo "$image" | sed '3s/.*/C: AA 00 21 06/')"
rejects "cannot be checked against the gauge" "$image"
put "$BAT/force_next_upload" 1
programs "the file after a new probe" "$image"
if is_530; then
	plug
	becomes "$CHG/status" Charging 5
	becomes "$SIM/current_ua" 1000000 5
fi

dt_set /i2c max-read 4
dt_set /i2c max-write 4
dt_set /i2c clock-frequency 100000
rebuild_bus
programs "a file over an adapter with short packets" "$image"
dt_del /i2c max-read
dt_del /i2c max-write
dt_set /i2c smbus-only
rebuild_bus
programs "a file over SMBus words" "$image"
dt_set /i2c smbus-blocks
rebuild_bus
programs "a file over SMBus blocks" "$image"

# Power-off waits for the end.
upload_start "$slow"
wait_s 5
at_power_off "$CHIP/access" "$SEALED"
at_power_off "$CHIP/flash_sum" "$golden"
