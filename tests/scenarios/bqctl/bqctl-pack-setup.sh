# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# "bqctl setup" programs a pack from its nodes, and says what they lack.
# boards: bq26500 bq26501
# dt: &gauge { vpp-supply = <&vpp>; };
. "$SCENARIOS/bqctl-pack.inc"

bq 4 setup
says "no I2C gauge and no HDQ pack"
sim load_ma 0
pack ilmd 0 sedvf 0 sedv1 0 islc 0 dmfsd 0 taper 0 pkcfg 0 id3 0 dcomp 0 tcomp 0
start

note "a blank pack: 2 Ah, 3 V, a quarter above 60 mA, and the step below 4.2 V"
bq 5 setup
says "^Design Capacity: 0 -> 1996.8 mAh$"
says "^Empty Voltage: 2048 -> 3000 mV$"
says "^Taper Current: 0 -> 76.8 mA$"
says "^Taper Voltage: 3968 -> 4112 mV$"
says "No node gives Low Voltage"
says "Correct this afterwards.*Low Voltage, 2048 mV"
holds "00 00 00 00 00 00 00 00 00 00" 0
bq 0 setup --yes
holds "34 77 00 00 00 08 60 00 00 00" 4
sh -c "$(grep '^  echo' out)"
is "$G/lmd" $((52 * 256))
bq 0 setup
says "Nothing has to be changed"

note "what a pack cannot do"
for command in learn export finish "calibrate offsets" "calibrate gain 500"; do
	# shellcheck disable=SC2086
	bq 4 $command
	says "$CHIP-0 is an HDQ pack.*takes show, set and setup"
done
cp "$TOP/tests/released/format-1-bq27501.fs" any.fs
for command in "flash any.fs" "diff gauge any.fs"; do
	# shellcheck disable=SC2086
	bq 4 $command
	says "$CHIP-0 is an HDQ pack"
done

note "other cells"
dt_del /battery charge-term-current-microamp
dt_set /battery constant-charge-voltage-max-microvolt 4100000
bq 0 setup --yes
says "Taper Current is left as it is: the battery node has no charge-term-current-microamp"
holds "34 77 00 00 00 08 20 00 00 00" 1
dt_set /battery constant-charge-voltage-max-microvolt 3650000
bq 5 setup
says "may miss its end"
dt_set /battery constant-charge-voltage-max-microvolt 4100000
dt_set /battery charge-full-design-microamp-hours 2000
bq 3 setup --yes
says "correct the battery node"
dt_set /battery charge-full-design-microamp-hours 12000000
bq 2 setup --yes
says "takes 0 to 9792, in mAh, with this sense resistor"

note "nodes that lack something"
dt_del "$NODE" shunt-resistor-micro-ohms
rebind
bq 0 setup
says "Design Capacity is left as it is: the gauge's node has no shunt-resistor-micro-ohms"
bq 0 show design-capacity
says " 39936 uVh +0 to 195840$"
bq 3 set --yes taper-current=100
says "depends on the sense resistor"
dt_del "$NODE" vpp-supply
dt_del "$NODE" monitored-battery
rebind
bq 3 set --yes low-voltage=3.4V
says "21 V.*vpp-supply"
bq 3 setup --yes
says "has no monitored-battery"
holds "34 77 00 00 00 08 20 00 00 00" 0
