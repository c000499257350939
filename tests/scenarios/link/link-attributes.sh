# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# When a partner brings new attributes, the others keep their modes and stay open.
# boards: bq25601+max17042
. "$SCENARIOS/others.inc"
start
check "no thresholds without a battery" absent "$CHG/charge_control_end_threshold"
chmod 664 "$CHG/input_current_limit"
chmod 444 "$CHG/charge_behaviour"
exec 3<"$CHG/online"

load_other
wait_s 5
same "a mode that udev has widened" "$(stat -c %a "$CHG/input_current_limit")" 664
same "a mode that udev has narrowed" "$(stat -c %a "$CHG/charge_behaviour")" 444
same "online, through a file that was open" "$(cat <&3 2>&1)" 0
exec 3<&-

# A kernel with extensions adds the thresholds to the battery instead.
holder=$CHG
[ ! -d "$OTHER/extensions" ] || holder=$OTHER
same "modes of the thresholds" "$(stat -c %a "$holder"/charge_control_*_threshold | xargs)" "644 644"
put "$holder/charge_control_end_threshold" 80
is "$holder/charge_control_end_threshold" 80
