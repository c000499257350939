# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The example for a fleet gives the present state and the history, or null for what is missing.
# boards: bq25601+bq27501

. "$SCENARIOS/watch.inc"
check "a disk of its own" busybox mount -t tmpfs disk /var/lib

record() {
	busybox sh "$TOP/Documentation/examples/fleet-record.sh" >out 2>errors
	same "the script's status" $? 0
}

start
record
says '^\{"status": \['
says '"history": null\}$'

bqctl watch 2>log &
# shellcheck disable=SC2034
WATCH=$!
sim temp 650
wait_s 900
record
says '"unusual": \["It has been at 65.0 C'
end_service

note "the service keeps its history in another place"
check "settings of its own" busybox mount -t tmpfs default /etc/default
mv /var/lib/bq-power/history moved
echo "BQ_HISTORY=$PWD/moved" >/etc/default/bq-power
record
says '"unusual": \["It has been at 65.0 C'
