# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The serial master: any timing of the gauge, every byte, and a faulty line.
# boards: bq26500
# arch: um arm
. "$SCENARIOS/bq2650x.inc"

port() {
	knobs "$SIM/uart" "$@"
}

sim load_ma 0
pack nac 8000
start
logged "hdq-uart|OMAP" 1
logged "using [0-9]+ baud with" 1

note "the gauge answers anywhere within its limits, to a port with or without a FIFO"
nac=8000
for no_fifo in 0 1; do
	for timing in 0 1 2 3 4; do
		port no_fifo $no_fifo
		pack timing $timing nac $((nac += 85)) breaks 0
		fresh
		is "$BAT/charge_now" $((nac * 150))
		between "$G/breaks" 1 2
	done
done
port no_fifo 0
pack timing 0
is "$G/bad_pulses" 0

note "0xcc is a byte like any other"
put "$BAT/pack_command" "set-nac $((0x0ccc * 150))"
is "$G/nac" $((0x0ccc))

note "a faulty line is an error, and is logged once"
for fault in shorted rx_open; do
	log_mark
	port $fault 1
	watch 30 3
	is "$BAT/present" 0
	no_data "$BAT/voltage_now"
	logged "no echo: the HDQ line is shorted" 1
	port $fault 0
	becomes "$BAT/present" 1 12
	logged "works again" 1
done

note "a good port is taken, with an empty slot or a shorted line"
pack lenient 1
unload hdq_uart
for fault in "present 0" "uart/shorted 1"; do
	# shellcheck disable=SC2086
	sim $fault
	load hdq_uart
	wait_s 3
	sim present 1 uart/shorted 0
	becomes "$PS"/bq26500-0/present 1 12
	unload hdq_uart
done
ran "only the command asked for" "1 0 0 0 0"
