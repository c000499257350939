# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The init script starts the service only if it is enabled, and its default is a power-off.
# boards: bq25601+bq27501

. "$SCENARIOS/watch.inc"
check "a system of its own" busybox mount -t tmpfs default /etc/default
check "with a disk" busybox mount -t tmpfs disk /var/lib
fake_poweroff soc_ppm

service() {
	check "service $1" env PATH="$PWD/bin:$PATH" busybox sh "$TOP/tools/bq-watch.init" "$1"
}

sim load_ma 400 tick_ms 2000
soc 12
start
service start
check "it is not enabled" not test -e /run/bq-watch.pid

echo BQ_WATCH=yes >/etc/default/bq-power
check "a mistyped switch is an error" not busybox sh "$TOP/tools/bq-watch.init" start
logged "BQ_WATCH in /etc/default/bq-power must be 0 or 1" 1

note "the manual's settings, saved on Windows"
sed 's/$/\r/' "$TOP/Documentation/examples/low-battery.default" >/etc/default/bq-power
service start
service start
wait_s 1800
stopped 1 3 6
logged "Powering off" 1
service stop
bq 0 report
says "stopped on a low battery"
