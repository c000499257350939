# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The kernel's own selftest for power supplies passes.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501 bq26500

# The selftest came with Linux 6.9, and is the same script for any kernel.
selftest=$SELFTESTS/power_supply/test_power_supply_properties.sh
[ -f "$selftest" ] || skip "this kernel has no selftest for supplies"

start
wait_s 130
plug
wait_s 130
sh "$selftest" >"$TMPDIR/selftest" 2>&1
same "selftest failures" "$(grep '^not ok' "$TMPDIR/selftest")" ""
within "selftest passes" "$(grep '^ok' "$TMPDIR/selftest" | grep -vc SKIP)" 16 66
