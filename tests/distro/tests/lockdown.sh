# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Under lockdown, which closes debugfs, bqctl names that as the cause.

load_board
put /sys/kernel/security/lockdown integrity
for command in "set --yes 'Terminate Voltage=3.123V'" "serial SN-0042"; do
	exits 4 "bqctl $command"
	says '[Ll]ockdown'
done

note "what needs only sysfs still works"
exits 0 "bqctl status"
says bq27501-0
