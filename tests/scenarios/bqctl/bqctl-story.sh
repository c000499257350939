# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With bqctl alone: a factory-fresh gauge on a 20 mOhm board, a golden image, a second gauge.
# boards: bq25601+bq27501
# dt: &gauge { shunt-resistor-micro-ohms = <20000>; };
# long
# timeout: 400
. "$SCENARIOS/bqctl.inc"

# The resistor is 3 % off its nominal value, and the cell holds less than its label says.
gauge shunt_uohm 20600
factory
sim capacity_mah 1900 load_ma 400 tick_ms 10000
soc 30
start
is "$BAT/current_now" -824000
bq 3 finish --yes
says "Design Capacity is 1000.*2000"
bq 3 learn --yes
says "run 'bqctl setup'"
bq 0 setup
says "changing the sense resistor from 10000 to 20000"
bq 3 export golden.fs
says "has not finished a learning cycle"

bq 3 calibrate offsets --yes
says "412 mA flow"
bq 3 calibrate gain -800
says "the meter 800.0 mA"
bq 0 calibrate gain 400
says "is now 20.600 mOhm"
wait_s 3
between "$BAT/current_now" -400000 -399000
plug
bq 0 calibrate offsets --yes
flash_is 104 8 -1400
is "$BAT/charge_behaviour" auto

bq 5 learn
put "$BAT/charge_control_end_threshold" 80

# learn_until TEXT: run it, and do with the adapter as it asks, until it says this.
learn_until() {
	: >out
	bqctl learn --yes >out 2>&1 &
	for _ in $(seq 4000); do
		wait_s 30
		while read -r line; do
			case $line in *"$1"*) return ;; esac
			last=$line
		done <out
		case $last in
		*"unplug the adapter"*) unplug ;;
		*"plug the adapter in ("*) plug ;;
		bqctl:*) break ;;
		esac
	done
	fail "bqctl learn says '$1'" "$last"
}

note "the plug comes late, and the cell is not left over-discharged"
learn_until "Step 2 of 6"
sim soc_ppm -8000
wait_s 15
says "the cell is too low"
plug
wait_s 1800
between "$BAT/voltage_now" 2900000 3400000
is "$BAT/charge_behaviour" inhibit-charge
check "a second run is refused" sh -c 'bqctl learn --yes 2>&1 | grep "another bqctl learn"'
kill $!
wait $!

learn_until "Step 4 of 6"
wait_s 3600
kill $!
wait $!
same "an interrupted run" $? 6
is "$BAT/charge_behaviour" auto
is "$BAT/charge_control_end_threshold" 80
printf '1234,rest-f' >>bqctl-learn.csv
{ printf '\357\273\277' && sed 's/$/\r/' bqctl-learn.csv && echo && echo 1,charge,1.2E+02,0,0,0,0; } >saved.csv
bq 2 learn --log saved.csv
says "saved.csv, line $(wc -l <saved.csv): this is not as bqctl wrote it"

learn_until "has learnt its cell"
wait $!
same "the second run" $? 0
says ">>> Please unplug the adapter"
says "the cell to relax .*Target: under [0-9]+ mA for 300 more minutes"
says "the cell to run down.*Target: 3100 mV"
same "where it went on" "$(head -n 1 out)" "Step 4 of 6: rest for 2 hours."
says "which holds 1(899|900) mAh"
same "the log's steps" "$(cut -d , -f 2 bqctl-learn.csv | uniq | xargs)" \
	"step empty rest-empty charge rest-full rest-f rest-full discharge rest-end done"
within "minutes of rest after the charge" "$(awk -F , '$2 == "rest-full" && $3 > n { n = $3 }
	END { print int(n / 60) }' bqctl-learn.csv)" 120 122

bq 0 export golden.fs
bq 0 export --raw raw.fs
bq 0 diff raw.fs gauge
bq 1 diff raw.fs golden.fs
says "IT Enable: 0x01 -> 0x00"
says "Cycle Count 0: 1 -> 0"
says "Def0 Ra: ff55[0]* -> 00552a2b"
says "Qmax 1: 2000 -> 1(899|900)"

note "the second board"
factory
soc 50
unplug
wait_s 3
check "probe" rebind
is "$BAT/current_now" -824000
bq 0 flash --yes golden.fs
bq 0 diff golden.fs gauge
plug
wait_s 5
bq 0 finish --yes
unplug
wait_s 3
is "$BAT/seal_state" sealed
between "$BAT/current_now" -400000 -399000
between "$BAT/charge_full" 1899000 1900000
is "$BAT/cycle_count" 0
is "$BAT/capacity" 50
