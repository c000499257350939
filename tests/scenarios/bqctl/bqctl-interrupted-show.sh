# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A "show" that is killed, or runs at the same time, puts no serial number into a golden image.
# boards: bq27501
. "$SCENARIOS/bqctl.inc"
soc 50
start
bq 0 serial SN0001
bq 0 export first.fs
check "a golden image has no manufacturer block" not grep -q "Subclass 57" first.fs

for ms in 20 100 200 400; do
	bqctl show >/dev/null &
	wait_ms $ms
	kill -KILL $! 2>/dev/null
	wait $! 2>/dev/null
	wait_s 2
	bq 0 export "after-$ms.fs"
	check "the image after a kill at $ms ms" cmp first.fs "after-$ms.fs"
done

bqctl show >/dev/null &
wait_ms 50
bq 0 export beside.fs
wait
check "the image beside a show" cmp first.fs beside.fs
