# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# update writes the product's settings, and keeps the unit's own values and what it has learnt.
# boards: bq25601+bq27501

. "$SCENARIOS/bqctl-update.inc"
soc 50
start
make_images
in_service
bq 0 update --yes old.fs
says "^Def0 Ra: "
bq 0 export --raw before.fs

mark flash_writes && mark resets
bq 0 update old.fs
says "^Nothing has to be changed"
bq 5 update new.fs
says "^Taper Current: 100 -> 130 mA"
grown flash_writes 0
bq 0 update --yes new.fs
grown flash_writes 3 && grown resets 0
bq 1 diff before.fs gauge
same "all that has changed" "$(xargs <out)" \
	"Taper Current: 100 -> 130 mA Operation Configuration: 0x0979 -> 0x0959 Terminate Voltage: 3000 -> 3100 mV"
is "$MODEL/access" "$SEALED"
is "$BAT/cycle_count" 12
is "$BAT/impedance_track" 1
bq 0 update new.fs
grown flash_writes 3

note "a copy of another unit, with its serial number and its count of resets"
flash_set 57 0 $((0x4142))
flash_set 56 0 9
bq 0 update --yes before.fs
flash_is 57 0 $((0x4142))
flash_is 56 0 9

note "an open gauge stays open"
put "$DEBUG/command" unseal
bq 0 update --yes new.fs
is "$MODEL/access" "$UNSEALED"
put "$DEBUG/command" seal

note "flash says what would be lost"
bq 5 flash new.fs
says "cycle count of 12"
says "its own calibration"
says "'bqctl update new.fs'"

note "images that do not fit"
mark flash_writes
cp new.fs large.fs
bq 0 set --image large.fs design-capacity=3000 qmax-0=2950 qmax-1=2950
bq 3 update --yes large.fs
says "cell of 3000 mAh.*--afresh"
sed 's/^C: AA 00 00 01$/C: AA 00 01 02/' new.fs >chemistry.fs
bq 3 update --yes --afresh chemistry.fs
says "chemistry 0201"
cp new.fs odd.fs
bq 0 set --force --image odd.fs load-mode=7
bq 3 update --yes odd.fs
says "Load Mode 7"
grown flash_writes 0

note "another cell"
plug
wait_s 15
gauge start_ua 0
bq 0 update --yes --afresh large.fs
grown resets 1
between "$MODEL/start_ua" 0 99999
flash_is 48 10 3000
flash_is 82 2 2950
flash_is 104 12 $((0x05fb))
is "$BAT/cycle_count" 0
is "$BAT/impedance_track" 1
is "$MODEL/access" "$SEALED"
flash_set 82 2 2900
bq 0 update --yes --afresh large.fs
says "^Nothing has to be changed"
says "give --new-cell"

note "a cell of the same type has been put in"
mark resets
bq 0 update --yes --new-cell large.fs
grown resets 1
flash_is 82 2 2950
flash_is 104 12 $((0x05fb))
is "$MODEL/access" "$SEALED"
bq 0 status
check "status does not take the update for a fault" not grep -q "does not answer" out

note "an image from a board with another cell or charger"
for fault in "terminate-voltage=2600:Terminate Voltage is beyond" \
	"charge-inhibit-temp-high=50C:Charge Inhibit Temp High is beyond" \
	"taper-current=50:Taper Current is not above the 60 mA"; do
	cp large.fs alien.fs
	bq 0 set --force --image alien.fs "${fault%%:*}"
	bq 0 update --yes --force alien.fs
	says "may be for another board: ${fault#*:}"
	bq 0 status --json
	check "the charger has heard that the gauge is back" not grep -q gauge-silent out
	bqctl verify alien.fs >out
	says "^WARN board: ${fault#*:}"
done

note "setup cannot take back what the gauge has learnt"
bq 0 setup
says "keeps what it has learnt of its cell of 3000 mAh"

bq 0 flash --yes new.fs
says "Impedance Track is off now"
bq 3 update --yes large.fs
says "not in service, so use 'bqctl flash'"
