# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# EDV1 and EDVF are believed of a gauge that has not learnt its cell.
# boards: bq26500
. "$SCENARIOS/bq2650x.inc"

# run_until FLAG
run_until() {
	for _ in $(seq 300); do
		watch 30 30
		get "$G/flags"
		[ $((V & $1)) = 0 ] || break
	done
	watch 3 3
}

# EDVF at 3.448 V and EDV1 at 3.6 V. In the cold the gauge does not learn.
pack sedvf 175 sedv1 194 learnt 0
sim temp 100 load_ma 1000
soc 45
start
between "$BAT/capacity" 16 45
run_until 2
between "$BAT/capacity" 1 6
sim load_ma 50
watch 10 5
between "$BAT/capacity" 1 6
is "$BAT/capacity_level" Low

sim load_ma 1000
run_until 1
is "$BAT/capacity_level" Critical
sim load_ma 50
watch 10 5
is "$BAT/capacity" 0
is "$BAT/capacity_level" Critical
get "$G/flags"
same "CI" $((V & 16)) 16
