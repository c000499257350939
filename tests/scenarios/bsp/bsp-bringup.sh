# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bring-up check finds nothing on a sound board, and prints what a bug report needs.
# boards: bq25601+bq27501
# timeout: 300
# arch: um arm

. "$SCENARIOS/bsp-bringup.inc"

start
report
finds 0
says "bq-power simulated board"
says "constant-charge-voltage-max-microvolt = 4200000"
says "MODEL_NAME=bq27501"
says "MODEL_NAME=bq25601"

note "it knows every property of the bindings"
for schema in "$TOP"/dt-bindings/*.yaml; do
	[ -f "$schema" ] || continue
	missing=$(sed -n "/^properties:/,/^[a-z]/s/^  '\{0,1\}\([#a-z][a-z,-]*\)'\{0,1\}:.*/\1/p" "$schema" |
		while read -r name; do
			grep -qF -- "$name" "$TOP/tools/bq-check" || echo "$name"
		done)
	same "unknown of ${schema##*/}" "$missing" ""
done
