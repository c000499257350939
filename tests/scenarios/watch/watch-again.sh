# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# watch guards a pack that was put in after a stop, and a loose plug does not put a stop off.
# boards: bq25601+bq27501 bq25601+bq26501

. "$SCENARIOS/watch.inc"
sim load_ma 600 tick_ms 1000
soc 7
start
guard
wait_s 400
stopped 1 3 7

sim present 0 && wait_s 60
soc 12
sim present 1
: >stops
wait_s 1000
stopped 1 3 7
end_service

note "the plug is never out for long enough to prove a loss, and the adapter is weak"
sim adapter_ma 300 load_ma 900
for times in "3 10" "40 8"; do
	soc 7
	wait_s 30
	guard
	while [ ! -s stops ] && get "$SIM/soc_ppm" && [ "$V" -gt 0 ]; do
		plug_usb && wait_s "${times% *}"
		unplug && wait_s "${times#* }"
	done
	stopped 1 2 7
	end_service
done
