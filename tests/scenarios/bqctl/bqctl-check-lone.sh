# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# No advice names a gauge that the board does not have.
# boards: bq25601

. "$SCENARIOS/bqctl.inc"
PATH=$PATH:$TOP/tools
start
plug
wait_s 5
bq 0 status
says "No gauge is linked, since the board shows none"
check "status names no gauge's node" not grep -q "gauge's power-supplies" out
bqctl check >out
says "^Problems: "
check "check names no gauge's node" not grep -q "gauge's power-supplies" out
