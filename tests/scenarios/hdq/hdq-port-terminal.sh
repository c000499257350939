# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The rig's 8250 is a terminal if it has no child node, and may be unbound at any time.
# boards: bq26500
# dt: #include "serial-8250.dtsi"
# dt: /delete-node/ &hdq;
. "$SCENARIOS/serial.inc"

serial_driver 8250_of
# The line is its own echo. The text is no HDQ, which the gauge's model must not mind.
sim present 0 bq2650x/lenient 1
for round in first second; do
	exec 3<>/dev/ttyS0
	stty 57600 raw -echo clocal <&3
	echo "the $round round, which is longer than a FIFO" >&3
	read -r V <&3
	same "the echo" "$V" "the $round round, which is longer than a FIFO"

	echo "this is under way when the port goes" >&3
	put "$UART_DRIVER/unbind" "$UART"
	exec 3>&-
	wait_s 1
	put "$UART_DRIVER/bind" "$UART"
done
