# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# flash --bus runs a file through i2c-dev, in ROM mode too, and refuses a bus that is unfit.
# boards: bq27501
# timeout: 300

. "$SCENARIOS/bqctl.inc"

# spoil: the data flash differs from the files; restored: it is theirs again.
spoil() {
	flash_set 48 10 1234
}

restored() {
	is "$MODEL/flash_sum" "$sum"
	is "$MODEL/rom" 0
}

# adapter PROPERTY [CELL]: the bus gets that limit, and the gauge no driver.
adapter() {
	dt_set /i2c "$@"
	rebuild_bus
}

start
bq 0 export --raw blocks.fs
cat "$MODEL/image" >rom.dffs
cat "$MODEL/whole_image" >whole.bqfs
get "$MODEL/flash_sum" && sum=$V

bq 3 flash --yes --bus 0 blocks.fs
says "bq275xx-battery holds 0-0055.*echo 0-0055 >/sys/bus/i2c/drivers/bq275xx-battery/unbind"
unload bq275xx_battery
spoil
mark flash_writes
bq 4 flash --yes --bus 7 blocks.fs
bq 2 flash --yes --bus x blocks.fs
bq 0 flash --check --bus 0 rom.dffs
bq 5 flash --bus 0 blocks.fs
says "cannot know whether this file suits"
sed '$d' blocks.fs >cut.fs
bq 2 flash --yes --bus 0 cut.fs
{ cat rom.dffs && echo "W: A0 00 00"; } >eeprom.fs
bq 2 flash --yes --bus 0 eeprom.fs
says "line $(wc -l <eeprom.fs): .*address"
sed 's/^C: AA 00 01 05/C: AA 00 20 05/' blocks.fs >other.fs
bq 3 flash --yes --bus 0 other.fs
says "other.fs, line 4: this check of the file does not hold"
is "$MODEL/access" "$SEALED"
grown flash_writes 0

note "at 400 kHz, where the model wants single bytes"
bq 0 flash --yes --bus 0 blocks.fs
restored
spoil
gauge stuck 1
bq 6 flash --yes --bus 0 blocks.fs
says "line $(grep -n '^C: AA 40' blocks.fs | sed -n '5s/:.*//p'): the gauge did not give the reply"
gauge stuck 0

note "ROM mode, and an update that is cut off there"
adapter clock-frequency 100000
gauge fail_skip 70 fail_count 1
bq 6 flash --yes --bus 0 rom.dffs
says "in ROM mode: flash the same file again"
bq 3 flash --yes --bus 0 blocks.fs
bq 0 flash --yes --bus 0 rom.dffs
restored

note "a file that leaves the keys, the entry and the exit to the host"
flash_set 112 0 $((0x1122))
gauge access "$SEALED"
mark erases
bq 3 flash --yes --bus 0 whole.bqfs
says "does not enter ROM mode"
grown erases 0
echo 11220414 >own.keys
bq 0 flash --yes --keys own.keys --bus 0 whole.bqfs
restored

note "adapters that cannot move the longest line"
spoil
mark erases
adapter max-write 64
bq 3 flash --yes --bus 0 rom.dffs
says "cannot send the 100 bytes of line"
dt_del /i2c max-write
adapter max-read 16
bq 3 flash --yes --bus 0 blocks.fs
says "cannot read the 32 bytes of line"
dt_del /i2c max-read
adapter smbus-only
bq 3 flash --yes --bus 0 blocks.fs
says "no block transfers"
adapter smbus-blocks
bq 3 flash --yes --bus 0 rom.dffs
grown erases 0
bq 0 flash --yes --bus 0 blocks.fs
restored
