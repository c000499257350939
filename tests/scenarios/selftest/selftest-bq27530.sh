# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq27530's unconfirmed facts are tried, and the faults of its charger are named.
# boards: bq27530
# timeout: 300
. "$SCENARIOS/selftest.inc"

begin
selftest 0 --yes
for fact in "Flags" StateOfHealth CalcChargingVoltage SOC_INT "the bq2416x's registers"; do
	says "^PASS $fact"
done
says "^PASS two currents: 1000 mA gives 1000, and 550 mA gives 550"
says "^SKIP ROM mode"

gauge int_open 1
selftest 1
says "^FAIL plug: .*SOC_INT does not reach the host"
gauge int_open 0 cd_high 1
selftest 1 --yes
names "charging: .*CD pin"
gauge cd_high 0 never_off 1
selftest 1 --yes
names "hold: .*the charger ignores us"
gauge never_off 0 mirror 0
timed 1 --yes
names "the bq2416x's registers"
gauge mirror 1 link_status 64
timed 1 --yes
says "^FAIL charger bus: .*BSDA and BSCL"
gauge link_status 0 wrong_at 40 wrong_word 25600
timed 1 --yes
names "StateOfHealth"
gauge wrong_at 0

note "on a USB host the input is too weak, and its limit is kept"
plug_usb
wait_s 5
put "$CHG/input_current_limit" 500000
wait_s 5
selftest 3
says "^SKIP plug: an unplug would drop"

note "a table below the cell's limit could hide a user's ceiling, so none is written"
plug
gauge charge_percent 40
wait_s 15
selftest 0 --yes
says "^PASS one current: 775 mA gives 775"
says "^SKIP two currents: .*could not be put back exactly"
