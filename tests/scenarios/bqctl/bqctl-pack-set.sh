# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl shows and sets a pack's EEPROM by name, and spends no cycle without need and consent.
# boards: bq26500 bq26501
# timeout: 300
# dt: &gauge { vpp-supply = <&vpp>; };
. "$SCENARIOS/bqctl-pack.inc"

sim load_ma 0
start

note "the values of 34 77 b3 11 4c 0a e3 03 02 01 at 20 mOhm, by the data sheet's equations"
bq 0 show
cat >wanted <<EOF
Design Capacity             1996.8 mAh       0 to 9792
Empty Voltage                 3000 mV        2048 to 4088
Low Voltage                   3480 mV        2048 to 4088
Standby Current                5.1 mA        0 to 76.5
Filter Threshold               1.2 mA        0 to 4.5
Self Discharge               0.195 %/day     0.156 to 2.34
Taper Current                   96 mA        0 to 2448
Taper Voltage                 4112 mV        3968 to 4112
GPIO Is Input                    1           0 to 1
Fixed Load Compensation          1           0 to 1
Fixed Cold Compensation          1           0 to 1
Pack Configuration            0xe3           0 to 0xff
Load Gain                     6.25 %         fixed
Load Threshold                  25 % of C    fixed
Cold Gain                  0.68359 %/C       fixed
Cold Threshold                  12 C         fixed
ID1                           0x01           0 to 0xff
ID2                           0x02           0 to 0xff
ID3                           0x03           0 to 0xff
EOF
same "what differs in the list" "$(diff wanted out)" ""
bq 0 show TAPER
same "the names with that part" "$(cut -c1-13 out | xargs)" "Taper Current Taper Voltage"
bq 2 show qmax
says "no parameter 'qmax'"

note "what is refused costs no cycle"
refused() {
	_wanted=$1 _text=$2
	shift 2
	bq "$_wanted" set --yes id3=0x55 "$@"
	says "$_text"
}
refused 2 "expected NAME=VALUE" taper-current
refused 2 "must be a number" taper-current=
refused 2 "is a current, but '3V' is a voltage" taper-current=3V
refused 2 "can mean 1.5 or 1500" design-capacity=1,500
refused 2 "hex 0x971, or decimal 971" pack-configuration=0971
refused 2 "hex 0x10, or decimal 10" pack-configuration=10
refused 2 "takes 0 to 0xff" id1=0x100
refused 2 "takes a byte" id1=0x
refused 2 "takes 0 or 1" gpio-is-input=0.5
refused 2 "takes 2048 to 4088, in mV" --force empty-voltage=3.2
refused 2 "takes 0 to 9792, in mAh" design-capacity=10Ah
refused 2 "takes 0 to 76.5" standby-current=-1
refused 2 "takes 0.156 to 2.34" self-discharge=0
refused 2 "contradicts" taper-voltage=3968 pack-configuration=0xe3
refused 2 "add fixed-load-compensation=0" load-gain=5
refused 2 "add fixed-cold-compensation=1" id1=0x12 fixed-cold-compensation=0
refused 3 "Design Capacity would be 0 mAh.*--force" design-capacity=2
refused 3 "Empty Voltage would be 2104 mV.*--force" empty-voltage=2.1V
refused 3 "Taper Current would be 0 mA" taper-current=0
refused 3 "must be above Empty Voltage" low-voltage=3V
refused 3 "must not be above C/2" taper-current=1.2A
bq 5 set design-capacity=1Ah
says "rounded down to 998.4 mAh"
says "^Design Capacity: 1996.8 -> 998.4 mAh$"
says "21 V"
says "1 byte of $CHIP-0, whose EEPROM lasts ten cycles"
echo n | bqctl set design-capacity=1Ah >out 2>&1
same "the status after a no" $? 5
bq 0 set design-capacity=2Ah taper-current=96mA self-discharge=0,195% pack-configuration=E3
says "Nothing has to be changed"
sim temp 400
fresh
refused 3 "driver: .*needs 3 V and 20 to 35 C"
sim temp 250
fresh
[ "$HDQ_MASTER" != omap_hdq ] || refused 3 "cannot send the byte 0xcc" id2=0xcc
holds "34 77 b3 11 4c 0a e3 03 02 01" 0

note "a pack that is swapped while the question waits is left alone"
# shellcheck disable=SC2094
{
	until grep -q "Go on" swap; do wait_ms 200; done 2>/dev/null
	echo 4 >"$G/id3"
	echo y
} | bqctl set id1=0x55 >swap 2>&1
same "the status" $? 3
holds "34 77 b3 11 4c 0a e3 04 02 01" 0

note "every value, rounded to its safe side"
echo y | bqctl set design-capacity=1,03Ah empty-voltage=3.201V Low_Voltage=3401 \
	standby-current=1000uA filter-threshold=0.8mA self-discharge=0.4 taper-current=120mA \
	taper-voltage=4.1V gpio-is-input=0 load-gain=10% load-threshold=C/8 cold-gain=0.5 \
	cold-threshold=9,2C fixed-load-compensation=0 fixed-cold-compensation=0 id3=4 >out 2>&1
same "the status after a yes" $? 0
says "^ID1: 0x01 -> none$"
says "^Load Threshold: 25 -> 12.5 % of C$"
says "reads back right"
says "echo full-reset >$BAT/pack_command"
holds "1a 91 aa 04 25 0d 40 04 6b 6a" 9
ran "no reset was sent" "0 0 0 0 0"

note "a value that is typed as it is shown stays"
bq 0 show cold-gain
says " 0.58594 "
bq 0 set cold-gain=0.58594 load-gain=10.156
says "Nothing has to be changed"

bq 0 set --yes --force empty-voltage=2.1V
says "echo partial-reset"
holds "1a 07 aa 04 25 0d 40 04 6b 6a" 1

note "a worn byte"
pack worn 1
bq 6 set --yes standby-current=3mA id3=0x20
says "did not reach the EEPROM"
says "programming stopped at EEPROM address 0x79"
holds "1a 07 aa 04 25 0d 40 04 6b 6a" 1

sim present 0
bq 4 show
says "is the pack there"
