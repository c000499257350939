# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A battery history of format 1, as version 1.3.0 wrote it, is read whole and carried on.
# boards: bq27501

. "$SCENARIOS/watch.inc"

has_its_past() {
	bq 0 report --json --history history
	says '"hottest": \{"value": 750, "date": "2029-12-31T23:44'
	says '"lowest_voltage": \{"value": 2680000,'
	says '"charge_out": 10[0-9]{5},'
	bq 0 report --history history
	says "^Holds: 1 +Faults: 1 +Deep discharges: 1 "
	says "2029-12-31 23:44 +charge held: hot, 3.94 V, 75.0 C"
}

cp "$TOP/tests/released/history-format-1" history
has_its_past
start
serve
end_service
check "the service has written it" not cmp -s history "$TOP/tests/released/history-format-1"
has_its_past
