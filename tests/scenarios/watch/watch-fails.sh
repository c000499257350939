# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A command that fails is tried again, and the system is powered off before its cell is empty.
# boards: bq25601+bq27501

. "$SCENARIOS/watch.inc"
fake_poweroff voltage_uv
PATH=$PWD/bin:$PATH
sim load_ma 400 tick_ms 2000
soc 12
start
serve --low 10 --run "echo >>tries; exit 1"
wait_s 900
same "tries" "$(wc -l <tries)" 3
stopped 0
bq 0 report --history history
says "Stops on a low battery: 0"
says "failed to stop on a low battery"

wait_s 1500
same "tries" "$(wc -l <tries)" 3
stopped 1
between stops 2850000 3000000
end_service
bq 0 report --history history
says "Stops on a low battery: 1"

note "a command that hangs is run once, and one that crashes three times"
for case in "1:exec sleep 3000" '3:kill -SEGV $$'; do
	rm history tries
	: >stops
	soc 12
	wait_s 60
	serve --low 10 --run "echo >>tries; ${case#*:}"
	wait_s 2400
	same "tries" "$(wc -l <tries)" "${case%%:*}"
	stopped 1
	between stops 2850000 3000000
	end_service
	bq 0 report --history history
	says "failed to stop on a low battery"
	says "Stops on a low battery: 1"
done
