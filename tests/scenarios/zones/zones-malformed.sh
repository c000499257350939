# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A malformed table is named by its row, and gives no more charge than a silent gauge.
# boards: bq25601+bq27501

. "$SCENARIOS/zones.inc"
soc 30
sim load_ma 0
start_board
plug

# table ROW MA UV CELL...: that row is named, and the charger is set to this.
table() {
	row=$1 ma=$2 uv=$3
	shift 3
	unload bq25601_charger
	dt_set /i2c/charger@6b ti,charge-zones "$@"
	log_mark
	load bq25601_charger
	at 250 "$ma" "$ma" bad-description
	is "$SIM/bq25601/vreg_uv" "$uv"
	logged "ti,charge-zones: row $row " 1
	findings "^PROBLEM.*(row $row of ti,charge-zones|more than 8 rows)" 1
}

table 2 300 4080000 0 10 300000 4200000 60 45 900000 4100000
table 1 480 4080000 450 600 900000 4100000
table 1 480 4080000 0 10 300 4100000
table 2 300 4176000 0 10 300000 4200000 45 60 900000 4100
table 2 300 4176000 0 10 300000 4200000 45 60 900000
table 1 480 4176000
# shellcheck disable=SC2046
table 9 480 4176000 $(for _ in 1 2 3 4 5 6 7 8 9; do echo 0 1 900000 4200000; done)
