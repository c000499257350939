# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq26500 does not hear the short pulses of an OMAP controller, and probe warns of the pair.
# boards: bq26501
# dt: &gauge { compatible = "ti,bq26500"; };
. "$SCENARIOS/bq2650x.inc"

pack part 26500 lenient 1
start
logged "a bq26500 needs pulses of 17 us" 1
is "$BAT/present" 0
between "$G/bad_pulses" 1 1000

note "a bq26501 does"
pack part 26501
becomes "$BAT/present" 1 12
