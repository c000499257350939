# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl takes values with units, and refuses those that are ambiguous or that no cell has.
# boards: bq25601+bq27501
. "$SCENARIOS/bqctl.inc"
factory
soc 95
start
bq 0 --version
says "^bqctl [0-9]+\.[0-9]+\.[0-9]+"
bq 0 setup

note "units, in any case, with a point or a comma"
while read -r setting subclass offset word; do
	bq 0 set "$setting"
	flash_is "$subclass" "$offset" "$word"
done <<-END
	taper-current=120mA 36 2 120
	taper-current=0,15a 36 2 150
	taper-current=130 mA 36 2 130
	taper-current=140000 μA 36 2 140
	taper-current=0x64 36 2 100
	terminate-voltage=3.2V 80 48 3200
	terminate-voltage=3,100v 80 48 3100
	terminate-voltage=3300MV 80 48 3300
	charge-inhibit-temp-high=40C 32 2 400
	charge-inhibit-temp-high=42,5°c 32 2 425
	charge-inhibit-temp-high=450 32 2 450
	charge-inhibit-temp-low=−5C 32 0 -50
	minimum-taper-charge=0.3mAh 36 4 30
	design-capacity=2.2Ah 48 10 2200
	design-capacity=2Ah 48 10 2000
	dsg-relax-time=2min 81 6 120
	operation-configuration=0x0971 64 0 $((0x0971))
	operation-configuration=097d 64 0 $((0x097d))
	operation-configuration=2425 64 0 $((0x0979))
END
bq 0 set "Taper Current = 110 mA " "cc-gain=10,5 mΩ"
says "CC Gain: 10 -> 10.5 mOhm"
flash_is 36 2 110
bq 0 show charge-inhibit-temp-high
says "^Charge Inhibit Temp High +450 0.1 C +-400 to 1200 +\(45.0 C\)$"

# refused STATUS SETTING REGEX: by the gauge, and by an image of it.
refused() {
	bq "$1" set --yes "$2"
	says "$3"
	bq "$1" set --image image.fs "$2"
	says "$3"
}

bq 0 export --raw image.fs
cp image.fs before.fs
mark flash_writes
refused 2 taper-current=3.2V "is a current, but '3.2V' is a voltage"
refused 2 taper-current=0.1C "is a current, but '0.1C' is a temperature"
refused 2 cycle-count-0=3mA "without a unit"
refused 2 terminate-voltage=3.2 "whole numbers of mV.*unit missing"
refused 2 design-capacity=2,000 "can mean 2 or 2000"
refused 2 design-capacity=2.000mAh "can mean 2 or 2000"
refused 2 charge-inhibit-temp-high=45.0 "can mean 45 C or 4.5 C"
refused 2 operation-configuration=0971 "0x0971 for the first, or 0x03cb for 971"
refused 2 operation-configuration=8979 "0x8979 for the first, or 0x2313 for 8979"
refused 3 operation-configuration=0x097b "does not define.*--force"
refused 3 terminate-voltage=3 "Terminate Voltage is 3 mV.*--force"
refused 3 design-capacity=0 "Design Capacity is 0 mAh.*--force"
refused 3 charge-inhibit-temp-high=40 "is 4.0 C.*--force"
refused 3 flash-update-ok-voltage=4200 "locks the gauge.*4000 mV or less"
refused 3 68:0:I2=4200 "locks the gauge"
bq 3 set --force --yes flash-update-ok-voltage=4.2V
bq 3 set terminate-voltage=3.6V charging-voltage=3.6V
says "not below Charging Voltage"
grown flash_writes 0
check "the image is as it was" cmp image.fs before.fs

note "finish looks at what --force has let in"
bq 0 set --force --image image.fs terminate-voltage=3
bq 0 set --force terminate-voltage=3
flash_is 80 48 3
bq 3 finish --yes
says "Terminate Voltage is 3 mV"
is "$MODEL/access" "$FULL_ACCESS"
bq 0 set terminate-voltage=3V

note "an image that would lock the gauge, with 4200 mV in subclass 68"
z=" 00 00 00 00 00 00 00 00 00 00"
{
	sed '/^; Subclass/,$d' before.fs
	printf '%s\n' "W: AA 3E 44 00" "W: AA 40 10 68$z$z$z" "W: AA 60 87" "X: 300"
	tail -n 1 before.fs
} >lock.fs
bq 3 flash --yes lock.fs
says "locks the gauge"
bq 3 flash --yes --force lock.fs
flash_is 68 0 2800

note "another layout under the same version number"
flash_set 48 10 -24322
mark flash_writes
for setting in design-capacity=2000 taper-current=90; do
	bq 3 set --force "$setting"
	says "Design Capacity reads '-24322'"
done
grown flash_writes 0
bq 0 set --yes 48:10:I2=2000
flash_is 48 10 2000
sim load_ma 0
wait_s 3
bq 0 finish --yes
