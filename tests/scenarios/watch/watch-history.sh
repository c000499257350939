# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Heat, a hold and a deep discharge leave their trace, in a file that outlasts any cut.
# boards: bq25601+bq27501
# cmdline: time-travel-start=0

. "$SCENARIOS/watch.inc"
sim bq25601/thermistor 0 tick_ms 2000
soc 50
start
bq 2 report --history history
serve
plug
wait_s 20
log_mark
sim temp 750
wait_s 900
logged "hold begins: hot, 75.0 C, [34][0-9]{3} mV" 1
sim temp 250
wait_s 60
logged "hold ends: hot, 25.0 C" 1

note "the clock is set only now"
check "set the clock" date -u -s @1893456000
unplug
sim load_ma 0 soc_ppm -8000
wait_s 900
kill -KILL "$WATCH"
wait "$WATCH" 2>/dev/null
unload bq275xx_battery
cp history returned
bq 0 report --history returned
sed 's/^/[report] /' out
within "lines" "$(wc -l <out)" 15 24
check "80 columns" not grep -q '.\{81\}' out
says "^! It has been at 75.0 C"
says "^! It has had 1 deep discharge, down to 2.[4-7]"
says "to +75.0 C +on 2029-12-31"
says "from 60 C #+\.* +[5-9][0-9]\.[0-9] %"
says "^Holds: 1 +Faults: 1 +Deep discharges: 1"
bq 0 report --json --history returned
says '"hottest": \{"value": 750, "date": "2029-12-31T23:4'

note "a pack with a serial number is another pack"
soc 50
flash_set 57 0 $((0x4131))
start
serve
wait_s 120
end_service
bq 0 report --json --history history
same "packs" "$(grep -o '"id": "[^"]*"' out | xargs)" "id:  id: A1"

note "a damaged file is set aside, and one of a later format is left alone"
for n in 1 2; do
	sed "s/750/75$n/" returned >history
	cp history spoilt
	bq 2 report --history history
	says "is damaged"
	serve
	end_service
	check "it is kept" cmp spoilt history.damaged-$n
	bq 0 report --history history
done
echo "bq-power history 2" >history
serve
end_service
same "the later file" "$(cat history)" "bq-power history 2"

note "a cell at the edge of its range fills neither the log nor the flash"
rm history
sim load_ma 200
plug
serve
log_mark
writes=0 inode=
for _ in $(seq 20); do
	sim temp 470 && wait_s 30 && sim temp 400 && wait_s 30
	[ "$(stat -c %i history)" = "$inode" ] || writes=$((writes + 1)) inode=$(stat -c %i history)
done
within "lines about holds" "$(dmesg | grep -c 'hold [be]')" 2 10
within "writes" $writes 1 1
bq 0 report --history history
says "^Holds: 20 "
end_service

note "a partition that is mounted late keeps its history, and a link may lead to no file yet"
mkdir disk data
mv history disk/
ln -s data/history history
serve
check "the link stays" test -L history
check "and the file is at its end" test -f data/history
check "mount" busybox mount --bind disk data
sim temp 480 && wait_s 30
end_service
check "the service says so" grep -q "^Another history has appeared" log
bq 0 report --history disk/history
says "^Holds: 21 "
