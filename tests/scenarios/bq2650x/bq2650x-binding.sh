# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Module parameters, the shunt, the family clash, autoloading and a bus that goes away.
# boards: bq26500 bq26501
. "$SCENARIOS/bq2650x.inc"

loads() {
	modprobe -d "$MODULES" "$@" 2>/dev/null
}

settle() {
	wait_s 3
	supplies
}

sim load_ma 0
pack nac 8000

for parameter in chip=bq27000 shunt_micro_ohms=999 shunt_micro_ohms=1000001 family=0; do
	log_mark
	check "$parameter is refused" not loads bq2650x_battery $parameter
	logged "${parameter%=*} must be" 1
done

# The node wins over the parameters.
load bq2650x_battery chip=bq2650$((1 - ${CHIP#bq2650})) shunt_micro_ohms=10000
load "$HDQ_MASTER"
settle
is "$BAT/model_name" "$CHIP"
is "$BAT/charge_now" 1200000
dt_set "$NODE" shunt-resistor-micro-ohms 1000
rebind
is "$BAT/charge_now" 24000000
for bad in 0 1000001 ""; do
	log_mark
	dt_set "$NODE" shunt-resistor-micro-ohms $bad
	rebind
	is "$BAT/present" 1
	check "no charge with a shunt of '$bad'" test ! -e "$BAT/charge_now"
	logged "shunt-resistor-micro-ohms must be 1000 to 1000000" 1
done
dt_del "$NODE" shunt-resistor-micro-ohms
rebind
is "$BAT/charge_now" 2400000

# Any status but "okay" keeps the driver away.
dt_set "$NODE" status 0
rebind
same "no battery for a disabled node" "$BAT" ""

# Without a node.
unload bq2650x_battery
dt_del "$NODE" compatible
load bq2650x_battery chip=bq26501 shunt_micro_ohms=40000
settle
same "name" "${BAT##*/}" bq26501-0
is "$BAT/charge_now" 600000

unload bq2650x_battery
log_mark
load bq2650x_battery
sim load_ma 400
settle
watch 120 30
logged "no shunt-resistor-micro-ohms or shunt_micro_ohms" 1
is "$BAT/capacity" 59
is "$BAT/temp" 251
between "$BAT/voltage_now" 3840000 3860000
between "$BAT/time_to_empty_avg" 10100 11300
for file in charge_now charge_full charge_full_design current_avg power_avg; do
	check "no $file" test ! -e "$BAT/$file"
done
no_data "$BAT/charge_compensated"
refuses "$BAT/pack_command" "set-nac 1000" "No data"
check "debugfs falls back on volts" \
	grep -qx "design capacity: 39936 uVh" /sys/kernel/debug/bq26500-0/eeprom

if [ "$HDQ_MASTER" = omap_hdq ]; then
	# A real 1-Wire part of the same family is left alone.
	log_mark
	put "$W1"/w1_bus_master1/w1_master_add 01-0000075bcd15
	logged "is a 1-Wire device" 1
	check "it is no battery" test ! -e "$PS"/bq26500-1
fi

# The bus goes away under readers.
for _ in 1 2 3; do
	while [ -e "$BAT" ]; do
		peek "$BAT/charge_compensated"
		peek "$BAT/capacity"
		wait_ms 700
	done &
	wait_ms 2830
	unload "$HDQ_MASTER"
	wait
	check "the battery left with its bus" test ! -e "$BAT"
	load "$HDQ_MASTER"
	settle
	is "$BAT/present" 1
done
unload "$HDQ_MASTER" bq2650x_battery

# The clash over family 0x01, and its two remedies.
load w1_smem
log_mark
check "a taken family fails the load" not loads bq2650x_battery
logged "w1 family 0x01 is taken" 1
load bq2650x_battery family=0x3f
load "$HDQ_MASTER" w1_id=0x3f
settle
is "$BAT/present" 1
unload "$HDQ_MASTER" bq2650x_battery w1_smem

printf 'options bq2650x_battery chip=bq26500\n' | cat - "$TOP/drivers/modprobe.conf" >"$TMPDIR/board.conf"
modprobe_with "$TMPDIR/board.conf"
load "$HDQ_MASTER"
settle
same "it loads by itself" "${BAT##*/}" bq26500-0

# w1 asks for the module again while it is being removed, and while it is being loaded.
unload bq2650x_battery
load bq2650x_battery
settle
is "$BAT/present" 1
