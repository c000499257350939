# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# Shared by the scenarios that run the kernel's own serial drivers. Such a scenario has the
# board bq26500, and includes one of tests/boards/serial-*.dtsi in a "dt" header.
# tests/sim/serial/model.h describes the knobs.

HDQ_NODE=/serial@30000000/hdq
. "$SCENARIOS/bq2650x.inc"

PORT=$SIM/port
UART=30000000.serial
NO_PARITY="using 51200 baud without parity"
EVEN_PARITY="using 57600 baud with even parity"
LINE_FAULT="the HDQ line is faulty|no echo"

# port KNOB VALUE...: set knobs of the UART's model.
port() {
	knobs "$PORT" "$@"
}

# serial_driver MODULE: load the UART's driver, or skip the scenario if the kernel has none.
# $UART_DRIVER is then the directory in which $UART can be unbound and bound.
serial_driver() {
	modprobe ${MODULES:+-d "$MODULES"} -qn "$1" || skip "$1 is not built for this kernel"
	load "$1"
	wait_ms 100
	UART_DRIVER=$(readlink -f /sys/bus/platform/devices/$UART/driver)
	check "$1 has the UART" test -e "$UART_DRIVER/$UART"
}

# reads WHAT: a new charge in the gauge reaches the battery.
reads() {
	# This waits for a snapshot that is under way, as one is just after a sleep.
	get "$BAT/charge_now"
	pack nac $((nac += 85))
	fresh
	get "$BAT/charge_now"
	same "$1" "$V" $((nac * 150))
}

# start_on_port FRAME: the master chooses that frame, and finds the pack.
start_on_port() {
	nac=8000
	sim load_ma 0
	pack nac $nac
	start
	logged "using [0-9]+ baud" 1
	logged "$1" 1
	# Finding the frame may spoil characters. Nothing after it may.
	port parity_errors 0 frame_errors 0
	reads "the first reading"
}

every_corner() {
	for latency_ms in 0 50; do
		for rise_us in 0 5; do
			for timing in 0 1 2 3 4; do
				port latency_us $((latency_ms * 1000)) rise_us $rise_us
				pack timing $timing
				reads "timing $timing, rise $rise_us us, latency $latency_ms ms"
			done
		done
	done
	port latency_us 0 rise_us 0
	pack timing 0
	is "$G/bad_pulses" 0
	is "$PORT/overruns" 0
	is "$PORT/cut_chars" 0
}

empty_slot() {
	sim present 0
	watch 30 3
	is "$BAT/present" 0
	sim present 1
	becomes "$BAT/present" 1 12
}

# works_without_parity: all that is asked of a port whose clock allows that frame.
works_without_parity() {
	start_on_port "$NO_PARITY"
	every_corner
	between "$PORT/baud" 50100 52600
	check "the system sleeps" suspend_for 60
	reads "after a sleep"
	empty_slot
	is "$PORT/parity_errors" 0
	is "$G/bad_pulses" 0
	logged "$LINE_FAULT" 0
}
