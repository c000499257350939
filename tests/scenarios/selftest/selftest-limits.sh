# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A board whose battery node lacks a limit fails, however well its charger works.
# boards: bq25601+bq27501
# dt: &battery { /delete-property/ constant-charge-current-max-microamp; };
. "$SCENARIOS/selftest.inc"

sim limit_ua 2040000
begin
selftest 1 --yes
names "limits: no battery node gives both the current and the voltage"
