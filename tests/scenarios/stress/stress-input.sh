# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Garbage is refused by every writable attribute, and only root can write at all.
# boards: all

. "$SCENARIOS/all.inc"
start_all
everywhere adapter 2
wait_s 5

# Everything that a write could have changed, in the drivers and in the chips.
state() {
	cat "$PS"/*/charge_behaviour "$PS"/*/charge_control_* "$PS"/*/constant_charge_* \
		"$PS"/*/ship_mode "$SIMS"/*/bq25601*/reg0? "$SIMS"/*/bq275*/flash_sum \
		"$SIMS"/*/bq275*/access "$SIMS"/*/bq275*/resets "$SIM"/bq2650x/*_resets \
		"$SIM"/bq2650x/ships "$SIM"/bq2650x/nac_writes
}
before=$(state)

long=$(printf '%04000d' 7 | tr 0 9)
accepted='' files=0
# A write to "update" only collects a file, which the read judges; system-no-upload tests that.
find "$PS"/*/ /sys/kernel/debug/bq2* -maxdepth 2 -type f -perm -200 ! -name uevent ! -name update \
	! -path '*/power/*' ! -path '*/wakeup*' ! -path '*/hwmon*' >"$TMPDIR/writable"
while read -r file; do
	files=$((files + 1))
	for garbage in '' ' ' garbage 1e3 0.5 '1 2' --1 %s%n 99999999999999999999 "$long"; do
		! try "$file" "$garbage" || accepted="$accepted ${file##*/}:$(echo "$garbage" | cut -c 1-9)"
	done
done <"$TMPDIR/writable"
within "writable attributes" $files 28 200
same "garbage that was accepted" "$accepted" ""
wait_s 3
same "state" "$(state | cksum)" "$(echo "$before" | cksum)"
all_say Charging

same "files that others may write" \
	"$(find /sys/devices/platform /sys/kernel/debug/bq2* /sys/module/bq* -type f -perm /022)" ""
as_nobody() {
	setpriv --reuid 65534 --regid 65534 --clear-groups sh -c "$1" 2>/dev/null
}
check "anybody can read" as_nobody "grep -q CAPACITY $PS/bq27501-0/uevent"
check "nobody can write" not as_nobody "echo 50 >$PS/bq27501-0/charge_control_end_threshold"
check "debugfs is closed" not as_nobody "ls /sys/kernel/debug/bq2*"
