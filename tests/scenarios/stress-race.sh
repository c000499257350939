# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Binds and unbinds under load, on two preemptible cores that really run side by side.
# boards: all
# arch: arm
# cores: 2
# timeout: 600

. "$SCENARIOS/stress-bind.inc"
