# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Of two packs, bqctl takes the one that is named, with its own sense resistor.
# boards: bq26500-twice
. "$SCENARIOS/bqctl.inc"

start
bq 2 show
says "several packs, bq26500-0 and bq26500-1"
for n in 0 1; do
	bq 0 -g bq26500-$n show design-capacity
	cat out >>both
done
same "ILMD 52 at 20 and at 10 mOhm" "$(awk '{ print $3 }' both | sort | xargs)" "1996.8 3993.6"
