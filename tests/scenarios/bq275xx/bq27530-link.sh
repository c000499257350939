# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530 that has lost its charger says so in health, and once in the log.
# boards: bq27530
. "$SCENARIOS/bq275xx.inc"

soc 30
plug
start
for fault in 64:ERR 16:WFAIL 8:AUTHFAIL; do
	log_mark
	for _ in 1 2; do
		wait_s 1
		events bq27530-charger-0
		before=$V
		gauge link_status "${fault%:*}"
		wait_s 120
		events bq27530-charger-0
		same "events for ${fault#*:}" $((V - before)) 1
		is "$CHG/health" "Unspecified failure"
		no_data "$CHG/input_current_limit"
		refuses "$CHG/input_current_limit" 500000 "No data"
		gauge link_status 0
		becomes "$CHG/health" Good 3
	done
	logged "its charger \(${fault#*:}\)" 1
	logged "its charger \(" 1
done
is "$MODEL/host_writes" 0

note "DENIED is about an access of the host's, and no fault of the link"
gauge link_status 32
wait_s 3
is "$CHG/health" Good

note "a fault that is there at probe, on firmware without the mirror"
gauge link_status 64 mirror 0
log_mark
check "probe" rebind
becomes "$CHG/health" "Unspecified failure" 3
logged "cannot reach its charger" 1
