# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# "bqctl attach" makes a battery of a pack on a plain tty, which may go at any moment.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
# dt: /delete-node/ &hdq;
. "$SCENARIOS/serial.inc"
cd "$TMPDIR" || exit

TTY=/dev/ttyS0
serial_driver 8250_of
# bqctl has to load the modules itself.
: >modprobe.conf
modprobe_with "$TMPDIR/modprobe.conf"

# attach ARGUMENT...: start the command, whose process is then $pid.
attach() {
	: >out
	PATH=$TMPDIR:$PATH bqctl attach $TTY "$@" >out 2>&1 &
	pid=$!
	_tries=100
	until grep -q . out || [ $((_tries -= 1)) = 0 ]; do wait_ms 200; done
	supplies
}

# ended TEXT: the command has ended well and has said that, and nothing is left of it.
ended() {
	wait $pid
	same "the exit status" $? 0
	check "it says '$1'" grep -q "$1" out
	same "supplies and w1 devices" "$(ls "$PS")$(ls "$W1")" ""
}

# refused STATUS TEXT ARGUMENT...
refused() {
	_status=$1 _text=$2
	shift 2
	bqctl attach "$@" >refusal 2>&1
	same "attach $*" $? "$_status"
	check "it says '$_text'" grep -q "$_text" refusal
}

refused 2 "must be bq26500 or bq26501" $TTY bq27000 20000
refused 2 "write it as 20mOhm" $TTY bq26500 20
refused 2 "can mean 20 or 20000" $TTY bq26500 20,000
refused 2 "not a serial port" /dev/null bq26500
refused 4 "cannot open" /dev/ttyNone bq26500

note "the same battery appears, at every timing"
nac=8000
sim load_ma 0
settings=$(stty -g -F $TTY)
attach BQ26500 20mohm
check "it names the battery" grep -q "bq26500-0 is on $TTY" out
logged "using 57600 baud without parity and with two stop bits" 1
is "$BAT/model_name" bq26500
every_corner
is "$PORT/parity_errors" 0
check "the system sleeps" suspend_for 60
reads "after a sleep"
empty_slot
refused 3 "is in use" $TTY bq26500
check "the frame cannot be changed meanwhile" sh -c "! stty -F $TTY 9600 2>/dev/null"
kill $pid
ended "is on"
same "the port's settings" "$(stty -g -F $TTY)" "$settings"

note "the arguments decide the chip and the scale"
attach bq26501 0,01Ohm
is "$BAT/model_name" bq26501
is "$BAT/charge_now" $((nac * 300))
kill -9 $pid
wait $pid
wait_s 1
same "supplies after a kill" "$(ls "$PS")" ""

note "the cable is pulled in the middle of a read"
pack lenient 1
for latency_us in 0 16000; do
	for ms in 0 10 20 30 50; do
		port latency_us $latency_us
		attach bq26500 20000
		fresh
		cat "$BAT/uevent" >/dev/null 2>&1 &
		wait_ms $ms
		put "$UART_DRIVER/unbind" "$UART"
		ended "is gone"
		wait
		put "$UART_DRIVER/bind" "$UART"
	done
done
logged "$LINE_FAULT" 0
unload hdq_tty
