# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Two controllers: each gauge gets its own node, pack and supply.
# boards: bq26500-twice
# cmdline: wire.search_count=0
. "$SCENARIOS/bq2650x.inc"

sim load_ma 0
put "$SIMS"/board2/load_ma 0
pack nac 8000
put "$SIMS"/board2/bq2650x/nac 3000

both() {
	wait_s 3
	is "$PS"/bq26500-0/charge_now 1200000
	is "$PS"/bq26501-0/charge_now 900000
}

# Every omap_hdq makes up the same slave, which w1 allows once; so they are added by hand.
attach() {
	load "$1"
	put "$W1"/w1_bus_master1/w1_master_add 01-000000000001
	put "$W1"/w1_bus_master2/w1_master_add 01-000000000002
}

load bq2650x_battery
attach bq_sim_w1
both
unload bq_sim_w1
supplies
same "both left with their buses" "$BAT" ""

# This one stays: omap_hdq can remove only the last of its controllers.
attach "$HDQ_MASTER"
both
put "$SIMS"/board2/present 0
becomes "$PS"/bq26501-0/present 0 8
is "$PS"/bq26500-0/present 1
