# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# selftest keeps to two uses of Control() a second (bq27530-G1, 7.5.3.3), and reports as JSON.
# boards: bq27530 bq25601+bq27501
# timeout: 300

. "$SCENARIOS/selftest.inc"
begin
gauge control_peak 0 control_words 0
bqctl selftest --yes --json >out 2>progress
same "bqctl selftest" $? 0
between "$MODEL/control_words" 30 200
between "$MODEL/control_peak" 1 2

says '^\{"result": "PASSED", "passed": [0-9]+, "failed": 0, .*"problems": 0, "findings": \['
says '^  \{"name": "hold", "outcome": "PASS", "needed": false, "text": "the current fell'
check "nothing but JSON" not grep -qv '^\(  {\|[]{]\)' out
check "check has run first" sh -c 'head -n 1 progress | grep -q "^NOTE board"'
reports "^== Check"
