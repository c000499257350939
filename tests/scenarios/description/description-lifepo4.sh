# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A LiFePO4 cell is not charged to 4.2 V, whether its battery node says so or says nothing.
# boards: bq25601+bq27501
# dt: &battery { device-chemistry = "lithium-ion-iron-phosphate"; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
soc 10
start
plug
wait_s 5
held battery-limit
check "the log says why" sh -c 'dmesg | grep -q "4200000 uV would damage a LiFePO4 cell"'
busybox sh "$TOP/tools/bq-check" >"$TMPDIR/report"
check "bq-check says why" grep -q "^PROBLEM.*would damage a LiFePO4 cell" "$TMPDIR/report"

dt_del /battery constant-charge-voltage-max-microvolt
dt_del /battery voltage-max-design-microvolt
unbind
chip por 1
rebind
wait_s 5
held battery-limit
