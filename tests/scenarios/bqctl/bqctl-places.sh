# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl shows and sets a value by its subclass, offset and type, on any I2C gauge.
# boards: bq27501 bq27530
. "$SCENARIOS/bqctl.inc"
factory
soc 60
start
if is_530; then
	place=48:8 offset=8 capacity=1544
	bq 3 show
	says "SUBCLASS:OFFSET:TYPE"
else
	place=48:10 offset=10 capacity=1000
fi

bq 0 show $place:I2
says "^$place:I2 +$capacity "
bq 0 show $place:h2
says "$(printf 0x%04x $capacity)"
bq 0 show 104:0:F4
says " 0.4709[45]"

mark flash_writes
for bad in 48:8=1 48:8:X2=1 256:0:U1=1 48:256:U1=1 48:-1:U1=1 112:0:H2=0x1234 $place:I2=40000 \
	$place:I2=1.5 $place:I2=2Ah $place:H2=0971; do
	bq 2 set --yes "$bad"
done
bq 2 show 112:0:H2
bq 3 set --yes 104:0:F4=20
says "as it is stored"
bq 5 set $place:I2=900
says "$place:I2: $capacity -> 900"
bq 0 set $place:I2=$capacity
says "Nothing has to be changed"
grown flash_writes 0

bq 0 set --yes $place:I2=900 104:0:F4=0,235475
grown flash_writes 2
flash_is 48 $offset 900
flash_is 104 0 $((0x7e71))

bq 0 export --raw image.fs
bq 0 set --image image.fs $place:i16=800
bq 0 flash --yes image.fs
flash_is 48 $offset 800

if ! is_530; then
	note "a value that lies across two blocks"
	bq 0 set --yes 80:31:H2=0x1234
	flash_is 80 31 $((0x1234))
	bq 2 set --yes 80:31:H2=0x1235 taper-current=90
fi
