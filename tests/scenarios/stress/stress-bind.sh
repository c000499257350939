# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Binds and unbinds under load, in virtual time.
# boards: all
# long
# timeout: 400

. "$SCENARIOS/stress-bind.inc"
