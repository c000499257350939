# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A port that cannot do the job is refused by name. Timing its echo needs virtual time.
# boards: bq26500
. "$SCENARIOS/bq2650x.inc"

start

refused() {
	log_mark
	text=$1
	shift
	knobs "$SIM/uart" "$@"
	load hdq_uart
	wait_s 1
	check "no master" test ! -e "$W1"/w1_bus_master1
	logged "/board/uart cannot $text" 1
	unload hdq_uart
	knobs "$SIM/uart" max_baud 0 min_baud 0 tells_baud 0 no_parity 0
}
unload hdq_uart
refused "do 57600 baud: it gives 38400" max_baud 38400 tells_baud 1
refused "do 19200 baud: it gives 57600" min_baud 57600 tells_baud 1
pack lenient 1
refused "do 57600 baud: a character takes 28[0-9] us" max_baud 38400
refused "do 57600 baud: a character takes 9[0-9] us" min_baud 115200

note "a busy system does not make a good port with an empty slot look slow"
sim present 0
lost=
for count in $(seq 2 3 60) 1000 2000 3000; do
	knobs "$SIM/uart" late_count "$count" late_us 4000
	load hdq_uart
	set -- "$W1"/w1_bus_master*
	test -e "$1" || lost="$lost $count"
	unload hdq_uart
done
same "ports refused" "$lost" ""

note "one echo that comes sooner than all the others does not spoil the port's timing"
sim present 1 uart/late_count 0
log_mark
for write in $(seq 12); do
	knobs "$SIM/uart" early_in "$write" early_us 50
	load hdq_uart
	unload hdq_uart
done
logged "using 51200 baud without parity" 12
