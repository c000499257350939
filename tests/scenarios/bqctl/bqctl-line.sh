# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On a production line: a serial number, new keys, and key files as editors save them.
# boards: bq25601+bq27501
. "$SCENARIOS/bqctl.inc"
factory
soc 60
start
bq 0 setup

bq 3 serial
says "has no serial number"
for bad in "" 123456789012345678901234567890123 "SN°1"; do
	bq 2 serial "$bad"
done
bq 0 serial SN-0042
flash_is 57 0 $((0x534e))
bq 5 serial SN-43
says "replaces the serial number SN-0042"
mark flash_writes
bq 0 serial SN-0042
grown flash_writes 0
bq 0 serial --yes SN-43
bq 0 serial
same "the serial number" "$(cat out)" SN-43

note "keys that must not get into a gauge"
mark flash_writes
for bad in 5a174c3b "5a170020 0e6d91c2" "5a174c3b 0f0091c2" "5a174c3b 0e6d91c" \
	"5a174c3b 0e6d91c2 11112222" "unseal 5a174c3b 0e6d91c2" ""; do
	echo "$bad" >bad.keys
	bq 2 change-keys --yes bad.keys
	check "no key is quoted" not grep -i 5a17 out
done
printf '\357\273\2775a174c3b\r\n# Full access\r\n0x0E6D91C2\r\n' >new.keys
bq 5 change-keys new.keys
grown flash_writes 0

bq 0 change-keys --yes new.keys
says "The new keys open bq27501-0, which is left unsealed"
flash_is 112 0 $((0x5a17))
flash_is 112 2 $((0x4c3b))
flash_is 112 4 $((0x0e6d))
flash_is 112 6 $((0x91c2 - 0x10000))
is "$MODEL/access" "$UNSEALED"
plug
wait_s 5
bq 0 finish --yes
is "$MODEL/access" "$SEALED"

note "after a restart, the driver has to be given both"
printf '11112222 33334444\n' >next.keys
check "probe" rebind
bq 0 serial
same "the serial number needs no keys" "$(cat out)" SN-43
bq 3 change-keys --yes next.keys
says "refuses the unseal key"
echo 5a174c3b >half.keys
bq 3 change-keys --yes --keys half.keys next.keys
says "refuses the full-access key"
flash_is 112 0 $((0x5a17))
is "$MODEL/access" "$SEALED"
bq 0 change-keys --yes --keys new.keys next.keys
says "sealed again"
flash_is 112 4 $((0x3333))
is "$MODEL/access" "$SEALED"
