# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl flash: every encoding, files that are not for this gauge, failures and .dfi.
# boards: bq27501
# dt: &i2c { clock-frequency = <100000>; };
. "$SCENARIOS/bqctl.inc"

cat "$MODEL/image" >rom.dffs
cat "$MODEL/dfi" >flash.dfi
get "$MODEL/flash_sum"
golden=$V
gauge firmware $((0x0130))
sed -n '/^; Program/,$p' "$MODEL/image" >other.dffs
gauge firmware $((0x0120))

note "without a gauge"
bq 0 flash --check rom.dffs
says "checks for a bq27501"
says "instructions are those of firmware 1.20"
mv out plain
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 UTF-8 CP1252; do
	{ printf '; 25 \302\260C\n' && sed 's/$/\r/' "$MODEL/image"; } |
		iconv -f UTF-8 -t $encoding >rom.dffs
	bq 0 flash --check rom.dffs
	check "$encoding reads the same" cmp out plain
done
bq 4 flash --yes rom.dffs
for name in x.senc X.CHEM; do
	echo x >$name
	bq 2 flash $name
	says "Ask TI for"
done
# foreign NAME TEXT MESSAGE
foreign() {
	printf '%b' "$2" >"$1"
	bq 2 flash --check "$1"
	says "$3"
}
for name in x.srec renamed.fs renamed.dfi; do
	foreign $name 'S10700000102030AE8\r\n' "S-records.*export a FlashStream file"
done
list="list of parameters.*export a FlashStream file"
foreign x.GG 'x\n' "$list"
foreign x.gg.csv 'x\n' "$list"
foreign x.csv '* Texas Instruments Data Flash File\r\n' "$list"
foreign x.txt '[Header]\r\nbq EVSW Version = 0.9\r\n' "$list"
foreign x.zip 'PK\003\004x' "unpack it"
foreign x.fs 'X: 1\n\033[32mX: 2\n' "line 2: .*colour codes"
foreign x.fs 'W: AA 00 41 \320\236\320\236\n' "line 1: .*outside ASCII"
foreign x.fs 'W: AA 00\0 41 00\n' "line 1: .*control character"
bq 2 show --image x.gg.csv
says "$list"
cp flash.dfi flash.bin
bq 2 flash --check flash.bin
says "looks like a .dfi"
sed '40s/ 16 / 1G /' "$MODEL/image" >bad.fs
bq 2 flash --check bad.fs
says "bad.fs, line 40: expected a byte"
: >empty.fs
bq 2 flash --check empty.fs
bq 2 flash --check missing.fs
head -c 1000 flash.dfi >short.dfi
bq 2 flash --check short.dfi
head -c 1024 /dev/zero >blank.dfi
bq 2 flash --check blank.dfi
says "is blank"

start
bq 5 flash rom.dffs
check "no" not sh -c 'echo n | bqctl flash rom.dffs >out 2>&1'
bq 3 flash --yes other.dffs
says "other.dffs is for firmware 1.30, and bq27501-0 has 1.20"
bq 2 flash --yes flash.dfi
bq 3 flash --yes --firmware 1.30 flash.dfi
sim soc_ppm -8000
bq 3 flash --yes rom.dffs
says "driver: .* too low to write flash"
says "the cell is too low; charge it"
soc 60
check "looking through debugfs restarts no gauge" read_fails "$DEBUG/first_rows"
is "$MODEL/erases" 0
is "$MODEL/resets" 0

flashed() {
	is "$MODEL/flash_sum" "$golden"
	is "$MODEL/access" "$SEALED"
	flash_set 2 0 600
}
flash_set 2 0 600
check "yes" sh -c 'echo y | bqctl flash rom.dffs >out 2>&1'
flashed
bq 0 flash --yes --firmware 1.20 flash.dfi
flashed

note "a failure is told with its line, and the saved file finishes the job"
gauge stuck 1
bq 6 flash --yes --firmware 1.20 flash.dfi
says "flash.dfi.dffs, line 23: the gauge did not give the reply.*ROM mode"
gauge stuck 0
check "probe" rebind
bq 0 status
says "An update was cut off"
bq 3 flash --yes --firmware 1.20 flash.dfi
bq 3 flash --yes flash.dfi.dffs
bq 0 flash --yes --force flash.dfi.dffs
flashed

note "an export that is cut between two blocks is refused, by bqctl and by the driver"
bq 0 export --raw raw.fs
ln -s raw.fs link.fs
chmod 600 raw.fs
bq 0 export --raw link.fs
check "a link is written through" test -L link.fs
same "the file's mode" "$(stat -c %a raw.fs)" 600
head -n -10 raw.fs >cut.fs
bq 2 flash --check cut.fs
says "its end mark is missing"
upload "the driver's own, without its last block" "$(head -n -10 "$DEBUG/image")" refused
gauge chem_id 512
bq 3 flash --yes raw.fs
says "line 10: this check of the file does not hold"
