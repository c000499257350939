# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without an RTC that can wake the system, watch says so at its start.
# boards: bq27501
# arch: arm
# cmdline: initcall_blacklist=pl031_driver_init

. "$SCENARIOS/watch.inc"
start
check "the board has no RTC" not test -e /sys/class/rtc/rtc0
guard
check "it says so" grep -q "no RTC that can wake the system" log
end_service
