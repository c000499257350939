# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every property of an HDQ gauge, against the data sheet's units.
# boards: bq26500
# arch: um arm
. "$SCENARIOS/bq2650x.inc"

sim load_ma 0
pack nac 8000
start
cat "$BAT/uevent"
is "$BAT/model_name" bq26500
