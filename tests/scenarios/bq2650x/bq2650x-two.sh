# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Two controllers: each gauge gets its own node, pack and supply.
# boards: bq26500-twice bq26501-twice
# cmdline: wire.search_count=0
. "$SCENARIOS/bq2650x.inc"

sim load_ma 0
put "$SIMS"/board2/load_ma 0
pack nac 8000
put "$SIMS"/board2/bq2650x/nac 3000

CHIP=${BOARD%-twice}
load -a bq2650x_battery "$HDQ_MASTER"
for n in 1 2; do
	# Every omap_hdq makes up the same slave, which w1 allows once; so those are added by hand.
	if [ "$HDQ_MASTER" = omap_hdq ]; then
		put "$W1"/w1_bus_master$n/w1_master_add 01-00000000000$n
	else
		put "$W1"/w1_bus_master$n/w1_master_search 1
	fi
	wait_s 3
done

# The masters are numbered in the order of their probes.
first=$PS/$CHIP-0 second=$PS/$CHIP-1
get "$first/charge_now"
[ "$V" = 1200000 ] || first=$PS/$CHIP-1 second=$PS/$CHIP-0
is "$first/charge_now" 1200000
is "$second/charge_now" 900000
put "$SIMS"/board2/present 0
becomes "$second/present" 0 8
is "$first/present" 1

# omap_hdq can remove only the last of its controllers.
if [ "$HDQ_MASTER" != omap_hdq ]; then
	unload "$HDQ_MASTER"
	supplies
	same "both left with their buses" "$BAT" ""
fi
