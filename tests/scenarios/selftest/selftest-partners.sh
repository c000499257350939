# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A sound charger that the drivers can hardly control does not fail, and is left as it was.
# boards: rt9467+bq27501 bq25980+bq27501 bq25890-read-back+bq27501
. "$SCENARIOS/selftest.inc"

begin
state
before=$V
bqctl selftest 2>&1 | operate
sed 's/^/[bqctl] /' out
same "failed steps" "$(grep -c ^FAIL out)" 0
says "^Result: (PASSED|INCOMPLETE)"
says "^PASS sign"
wait_s 3
unchanged "$before"
