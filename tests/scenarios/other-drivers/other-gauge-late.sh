# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Another driver's gauge, which waits for its charger's supply, comes when a late charger does.
# boards: bq25601+sbs

. "$SCENARIOS/others.inc"
sim bq25601/absent 1
start
load_other
wait_s 10
check "the battery waits" test ! -e "$OTHER"
sim bq25601/absent 0
wait_s 35
is "$OTHER/present" 1
