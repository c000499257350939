# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An event that our last look draws from another driver is over before the bus is suspended.
# boards: bq25890+bq27501 bq25890-read-back+bq27501

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
soc 100
load_other
start
plug
wait_s 600
is "$OTHER/status" Full

note "the chip starts a recharge without an interrupt, so its driver learns of that from us"
wait_s 5
soc 30
wait_s 2
sleeps 60
flowing 100000 2100000
