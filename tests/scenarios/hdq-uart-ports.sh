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
	knobs "$SIM/uart" max_baud 0 min_baud 0 like_tty 0 no_parity 0
}
unload hdq_uart
refused "send a parity bit" no_parity 1
refused "do 57600 baud: it gives 38400" max_baud 38400
refused "do 19200 baud: it gives 57600" min_baud 57600
pack lenient 1
refused "do 57600 baud: a character takes 28[0-9] us" max_baud 38400 like_tty 1
refused "do 57600 baud: a character takes 9[0-9] us" min_baud 115200 like_tty 1
