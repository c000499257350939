# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The manual's script for the production line runs as it stands, and verify finds each omission.
# boards: bq25601+bq27501 bq25601+bq27500
# timeout: 300

. "$SCENARIOS/bqctl.inc"
# shellcheck disable=SC2034
[ "$CHIP" = bq27501 ] || MODEL=$SIM/bq27501 DEBUG=/sys/kernel/debug/bq27500-0
[ "$CHIP" = bq27501 ] || gauge device_type $((0x0500)) firmware $((0x0130))
commissioned
soc 50
start
bq 0 setup
bq 0 export golden.fs
echo "5a174c3b 0e6d91c2" >product.keys
make_meter

# line SERIAL
line() {
	sh "$TOP/Documentation/examples/production-line.sh" golden.fs product.keys "$1" ./meter \
		>out 2>log
	same "the line" $? 0
	sed 's/^/[line] /' log
}

factory
gauge error_mv 30 error_temp -25 start_ua 0
check "probe" rebind
wait_s 3
bq 1 verify golden.fs
says "^Design Capacity: 1000 -> 2000 mAh"
for step in settings "serial number" "Impedance Track" seal; do
	says "^FAIL $step: "
done

plug
wait_s 15
between "$SIM/current_ua" 900000 1000000
bq 3 calibrate voltage 3.9V
says "is being charged"
line SN-1
says '^\{"passed": true, "serial_number": "SN-1", "gauge": "'"$CHIP"'-0", "chip": "'"$CHIP"
says '"Ext Temp Offset": 25, "Pack V Offset": -(2[89]|3[0-2])\}'
says '"name": "keys", "outcome": "PASS"'
is "$MODEL/access" "$SEALED"
between "$MODEL/start_ua" 0 99999
becomes "$CHG/status" Charging 15
note "the authentication key of TI's images follows the keys"
flash_is 112 0 $((0x5a17))
flash_is 112 8 $((0x0123))
flash_is 112 30 $((0xab89 - 0x10000))

note "rework, after a restart"
check "probe" rebind
wait_s 3
line SN-2
says '"passed": true, "serial_number": "SN-2"'

mark flash_writes && mark resets
bq 0 verify golden.fs
says "^Result: PASSED"
grown flash_writes 0 && grown resets 0
is "$MODEL/access" "$SEALED"
bq 1 diff golden.fs gauge

for fault in "cc-gain=13:CC Gain is for 13 mOhm" "cc-delta=10.5:but CC Delta for 10.5" \
	"pack-v-offset=120:Pack V Offset is 120"; do
	bq 0 set cc-gain=10 cc-delta=10 pack-v-offset=0 "${fault%%:*}"
	bq 1 verify golden.fs
	says "^FAIL calibration: .*${fault#*:}"
done
bq 0 set pack-v-offset=0
bq 0 serial --yes " "
bq 1 verify golden.fs
says "^FAIL serial number: there is none"
bq 0 serial --yes SN-2
echo "5a174c3b ffffffff" >half.keys
bq 0 change-keys --yes half.keys
bq 0 verify golden.fs
says "^WARN keys: a key is TI's default"

note "the first voltage reading needs less than C/20 (5.3.4), and the charge goes on afterwards"
becomes "$CHG/status" Charging 15
wait_s 5
mark resets
bq 0 finish --yes
grown resets 1
between "$MODEL/start_ua" 0 99999
becomes "$CHG/status" Charging 15

note "on battery, the board's own load is too much for finish"
unplug
sim load_ma 150
wait_s 5
mark resets
bq 3 finish --yes
says "150 mA flow out of the cell.*C/20, which is 100 mA"
grown resets 0
bq 0 finish --yes --force
