# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl setup scales what depends on the capacity, and leaves what the owner has chosen.
# boards: bq27501
# dt: &battery { charge-full-design-microamp-hours = <250000>; };
. "$SCENARIOS/bqctl.inc"

# has CC SOC1_SET SOC1_CLEAR SOCF_SET SOCF_CLEAR DSG CHG QUIT, at the places of Table 4-7.
has() {
	flash_is 48 7 "$1"
	flash_is 49 0 $((($2 << 8 | $3) - ($2 >> 7 << 16)))
	flash_is 49 2 $((($4 << 8 | $5) - ($4 >> 7 << 16)))
	flash_is 81 0 "$6"
	flash_is 81 2 "$7"
	flash_is 81 4 "$8"
}

# settled: another run writes nothing.
settled() {
	mark flash_writes
	bq 0 setup
	grown flash_writes 0
}

# cell MAH
cell() {
	dt_set /battery charge-full-design-microamp-hours $(($1 * 1000))
	check "probe with $1 mAh" rebind
}

factory
sim capacity_mah 250 load_ma 20
soc 55
start
bq 0 setup
says "Quit Current: 40 -> 10 mA"
says "standby current"
has 225 38 44 19 25 15 19 10
settled
same "all that a second run says" "$(cat out)" "bq27501-0 has the values of its device tree nodes."
sim load_ma 0
wait_s 3
bq 0 finish --yes
sim load_ma 20
for case in 55:Normal 28:Normal 14:Low; do
	soc "${case%:*}"
	becomes "$BAT/capacity_level" "${case#*:}" 30
done
soc 55

note "other cells, on the sealed gauge; bytes end at 255, and CC Threshold starts at 100"
cell 500
bq 0 setup
has 450 75 88 38 50 30 38 20
is "$MODEL/access" "$SEALED"
cell 4000
bq 0 setup
has 3600 219 255 109 146 60 75 40
settled
cell 2000
bq 0 setup
has 1800 219 255 109 146 60 75 40
cell 40
bq 0 setup
has 100 6 7 3 4 3 4 2
settled
cell 1000
bq 0 setup
has 900 150 175 75 100 60 75 40

note "a gauge that got only its capacity, from an earlier release or from the driver"
factory
cell 250
put "$DEBUG/command" update-flash
bq 0 setup
has 225 38 44 19 25 15 19 10
cell 500
put "$DEBUG/command" update-flash
bq 0 setup
has 450 75 88 38 50 30 38 20

note "the owner's values stay, even one that is the factory's"
bq 0 set cc-threshold=400 dsg-current-threshold=60 socf-set-threshold=0
settled
says "CC Threshold stays at 400 mAh, which is taken for your choice; 450 would suit 500 mAh"
cell 250
bq 0 setup
has 400 38 44 0 25 60 19 10
settled

note "no value is moved past one of the owner's"
factory
bq 0 set soc1-set-threshold=60 quit-current=17
bq 0 setup
has 225 60 175 19 25 60 19 17
says "SOC1 Clear Threshold stays at 175 mAh, to keep its order"
says "Dsg Current Threshold stays at 60 mA, to keep its order"
says "Quit Current stays at 17 mA, which is taken for your choice"
settled

note "a Taper Current below the threshold of a charge is told of"
factory
dt_set /battery charge-term-current-microamp 20000
cell 1000
bq 0 setup
says "Chg Current Threshold \(75\) should be below Taper Current \(60\)"
