# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl export --raw saves every subclass but the keys, of any firmware, and that loads again.
# boards: bq27501 bq27530
# dt: &i2c { clock-frequency = <100000>; };
. "$SCENARIOS/bqctl.inc"

# Words in early and late subclasses and blocks. The driver lists 57 for no gauge.
places="2/0 57/64 80/48 93/2 107/0"
note "a real bq27500 has these too, and no data sheet lists them"
places="$places 56/0 90/2 107/16"

round_trip() {
	for place in $places; do
		flash_set "${place%/*}" "${place#*/}" 2900
	done
	get "$MODEL/flash_sum"
	saved=$V
	get "$DEBUG/image_blocks"
	list=$V
	mark flash_writes
	bq 0 export --raw raw.fs
	says "Not saved: the keys"
	grown flash_writes 0
	is "$MODEL/access" "$SEALED"
	is "$DEBUG/image_blocks" "$list"
	check "the keys are not in it" not grep -Eq "Subclass 112|36 72 04 14" raw.fs
	bqctl export --raw >stdout.fs 2>/dev/null
	check "standard output has only the image" cmp raw.fs stdout.fs
	bq 0 diff raw.fs gauge

	for place in $places; do
		flash_set "${place%/*}" "${place#*/}" 3100
	done
	bq 1 diff raw.fs gauge
	bq 0 flash --yes raw.fs
	is "$MODEL/flash_sum" "$saved"
}

start
round_trip

note "a firmware whose layout is not known"
gauge firmware $((0x0130))
check "probe" rebind
round_trip
bq 3 export golden.fs
says "export with --raw"

note "an owner's list is kept to"
put "$DEBUG/image_blocks" "80:2"
bq 0 diff raw.fs gauge
bq 0 export --raw part.fs
says "image_blocks leaves out"
same "its blocks" "$(grep -c '^; Subclass' part.fs)" 2
is "$DEBUG/image_blocks" "80:2"
put "$DEBUG/image_blocks" default
bq 0 export --raw all.fs
check "and can be taken back" cmp all.fs raw.fs

note "a search that fails saves nothing"
gauge fail_skip 200 fail_count 20
bq 4 export --raw cut.fs
check "no file" not test -e cut.fs
