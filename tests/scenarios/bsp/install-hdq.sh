# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Installed, the HDQ driver takes a slave only where the board says that it is a bq2650x.
# boards: bq26501

. "$SCENARIOS/bq2650x.inc"
. "$SCENARIOS/install.inc"
pack lenient 1
sim load_ma 400

clean() {
	for module in "$HDQ_MASTER" bq2650x_battery bq27xxx_battery_hdq w1_smem; do
		[ ! -d /sys/module/"$module" ] || unload "$module"
	done
	pack mode 196
}

# boot: in $V, all that came of it, with a DS2401 beside the controller's own slave.
boot() {
	clean
	log_mark
	coldplug
	# A second slave would crash the in-tree gauge driver.
	[ -d /sys/module/bq27xxx_battery_hdq ] || put "$W1"/w1_bus_master1/w1_master_add 01-0000075bcd15
	wait_s 200
	get "$G/mode"
	V="$V $(cd "$PS" && echo *) / $(cut -d ' ' -f 1 /proc/modules | grep -E '_batt|smem' | sort | xargs)"
	V="$V / $(dmesg | grep -c 'failed\|bq2650x')"
}

note "with a node"
cp "$TOP/drivers/modprobe.conf" "$CONF/"
boot
same "the battery" "${BAT##*/}" bq26501-0
logged "failed" 0

note "without one: a bq27000, a DS2401 or nothing on the pin are as before the install"
dt_del "$NODE" compatible
for rival in w1_smem bq27xxx_battery_hdq; do
	echo "blacklist $rival" >"$CONF/board.conf"
	for present in 1 0; do
		sim present $present
		rm "$CONF/modprobe.conf"
		echo 'blacklist bq2650x_loader' >"$CONF/before.conf"
		boot
		before=$V
		rm "$CONF/before.conf"
		cp "$TOP/drivers/modprobe.conf" "$CONF/"
		boot
		same "without $rival, present $present" "$V" "$before"
		check "ours is not loaded" not test -d /sys/module/bq2650x_battery
	done
done
sim present 1
rm "$CONF/board.conf"

note "nor does loading the in-tree driver by name bring in ours"
clean
check "modprobe" "$TMPDIR/modprobe" bq27xxx_battery_hdq
coldplug
same "the battery" "${BAT##*/}" bq27000-battery

note "a parameter, or the name, still binds without a node"
echo "options bq2650x_battery shunt_micro_ohms=20000" >"$CONF/board.conf"
boot
same "the battery" "${BAT##*/}" bq26500-0
rm "$CONF/board.conf"
clean
check "modprobe" "$TMPDIR/modprobe" bq2650x_battery
coldplug
same "the battery" "${BAT##*/}" bq26500-0

note "a chip that does not look like a bq2650x is not written to"
clean
sim temp 4700
pack at_rate 0
wait_s 3
load bq2650x_battery
coldplug
watch 200 10
is "$G/mode" 196
is "$G/at_rate" 0
refuses "$BAT/pack_command" "set-nac 1000" "No data"
sim temp 250
watch 10 5
is "$G/mode" 192
