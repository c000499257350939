# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl status, show, set and diff.
# boards: bq25601+bq27501
# arch: um arm
. "$SCENARIOS/bqctl.inc"

bq 0 --help
bq 2
bq 2 frobnicate
bq 4 status
start
bq 0 status
says "Not charging: there is no input power."
says "charge +60 %"
sim temp 470
plug
wait_s 15
bq 0 status
says "Not charging: the (cell is too hot|charger's thermistor)"
sim temp 250
put "$BAT/charge_control_end_threshold" 50
wait_s 15
bq 0 status --json
says '"name": "bq27501-0", "type": "Battery", "status": "Not charging", "present": 1'
says '"charge_limit_reason": "threshold", "why": "Not charging: the charge thresholds'

note "the defaults of the data sheet's table"
factory
bq 0 show
same "parameters" "$(wc -l <out)" 92
for line in "OT Dsg Recovery +550 0.1 C +0 to 1200" "Suspend Temperature Low +-50" \
	"Initial Standby Current +-10 mA" "Device Name +bq27501" "SOC1 Clear Threshold +175" \
	"Operation Configuration +0x0979" "Hibernate Voltage +2550 mV +2400 to 3000" \
	"Terminate Voltage +3000" "Avg P Last Run +-1200" "CC Gain +10 mOhm" "CC Delta +10 mOhm"; do
	says "^$line"
done
check "no key" not grep -iE 'key|3672' out
bq 0 show taper-current
same "one name" "$(wc -l <out)" 1
bq 0 show taper
same "part of a name" "$(wc -l <out)" 4

commissioned
mark flash_writes
for bad in "Taper Current=1001" taper-current=1.5 taper-current= taper-current=1x nothing=1 \
	"Unseal Key 0=1" device-name=12345678 block-b=00 cc-gain=0 cc-gain=nan taper-current --check; do
	bq 2 set design-capacity=1800 "$bad"
done
bq 5 set it-enable=0
bq 0 set design-capacity=2000
grown flash_writes 0
bq 0 set design-capacity=1800 "Device Name=pack" initial-standby-current=-20 terminate-voltage=03200 \
	cc-gain=20 block-b=4142000000000000000000000000000000000000000000000000000000000000
grown flash_writes 4
flash_is 48 10 1800
flash_is 48 12 $((0x0470))
flash_is 48 4 $((0xecfe - 0x10000))
flash_is 80 48 3200
flash_is 104 0 $((0x7e71))
flash_is 57 32 $((0x4142))
is "$MODEL/access" "$SEALED"
check "the driver's list of blocks is as it was" not grep -q 57: "$DEBUG/image_blocks"

note "images, also of format 1"
cp "$TOP/tests/released/format-1-bq27501.fs" old.fs
cp old.fs new.fs
bq 0 show --image old.fs initial-max-load-current
says " -321 mA"
bq 0 set --image new.fs taper-current=77
bq 1 diff old.fs new.fs
same "the difference" "$(cat out)" "Taper Current: 100 -> 77 mA"
bq 0 diff old.fs old.fs
bq 0 flash --yes new.fs
flash_is 36 2 77
bq 0 diff gauge new.fs
cat "$MODEL/image" >rom.dffs
bq 2 set --image rom.dffs taper-current=77

note "keys of one's own"
flash_set 112 0 $((0x5a17))
bq 3 show
says "driver: the gauge refuses the unseal key"
echo 5a170414 >keys
bq 0 show --keys keys
