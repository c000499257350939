# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Binds and unbinds under load, on two preemptible cores that really run side by side.
# boards: all
# long
# arch: arm
# cores: 2
# timeout: 1500

# In real time the emulator can stall a string of HDQ commands past its 0.8 s, and
# the driver then drops it in mid-pair. stress-bind holds it to those rules.
sim bq2650x/lenient 1
# The emulator runs in real time, where stress-bind's 200 rounds would take 10 minutes and more.
# shellcheck disable=SC2034
ROUNDS=60
. "$SCENARIOS/stress-bind.inc"
