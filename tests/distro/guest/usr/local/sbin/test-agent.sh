#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs the host's commands. Each is a line "NUMBER BASE64" on the second serial port, and is
# answered by "NUMBER STATUS BASE64" with all that the command has printed.
exec </dev/ttyS1 >/dev/ttyS1
stty raw -echo clocal 115200
cd /root || exit

echo ready
while read -r number command; do
	sh -c "$(echo "$command" | base64 -d)" </dev/null >/run/test-output 2>&1
	echo "$number $? $(base64 -w 0 /run/test-output) ."
done
