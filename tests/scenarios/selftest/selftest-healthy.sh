# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A sound board passes every check, with an operator and without, and is left as it was.
# boards: bq25601+bq27501 bq25601+bq26500 bq25601+bq26501 bq25601+bq27530 bq27530
# boards: bq25601+max17042
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
selftest 0
for step in voltage temperature charging hold resume "two currents" plug sign settings; do
	says "^PASS $step: "
done
says "Please unplug"
says "^Result: PASSED"
reports "^PASS hold: the current fell from (8[5-9]|9[0-9]|10[0-9])[0-9] to 0 mA"
reports "^Kernel: [0-9]"
reports "^POWER_SUPPLY_NAME=${BAT##*/}"
reports "^POWER_SUPPLY_NAME=${CHG##*/}"
case $BOARD in
*bq275*) reports "^control_status: " && says "^PASS gauge bus" ;;
*bq265*) reports "^bytes: 34 " && says "^PASS gauge bus" ;;
*) reports "^not read, since that could clear flags" && says "^SKIP gauge bus" ;;
esac
check "the report has no key" not grep -qi "3672" "$REPORT"

selftest 0 --yes --log line.txt
says "^SKIP plug: --yes"
check "it asks nothing" not grep -q Please out
check "--log names the report" grep -q "^Result: PASSED" line.txt
says "^PASS sign"
case $BOARD in
bq25601*)
	says "^PASS interrupt"
	says "^PASS an adapter's VBUS_STAT: it is 011"
	reports "^b: 11"
	check "REG09 is not read for the dump" not grep -q "^9: " "$REPORT"
	;;
esac
