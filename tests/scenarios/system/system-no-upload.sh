# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without the kernel's firmware upload, bqctl writes through debugfs, with the same verdicts.
# boards: bq27501

. "$SCENARIOS/bqctl.inc"
start
mount -t tmpfs none /sys/class/firmware
same "no serial number yet" "$(cat "$BAT/serial_number" 2>&1)" ""

bq 0 serial "SN 0042"
is "$BAT/serial_number" "SN 0042"
bq 0 set design-capacity=1500
is "$BAT/charge_full_design" 1500000
bq 0 export golden.fs
bq 0 set design-capacity=1600
bq 0 --yes flash golden.fs
is "$BAT/charge_full_design" 1500000

note "the serial number is read from the gauge at probe"
unload bq275xx_battery
start
is "$BAT/serial_number" "SN 0042"
check "uevent has it" grep -qx "POWER_SUPPLY_SERIAL_NUMBER=SN 0042" "$BAT/uevent"

# outcome TEXT: what the debugfs file says of a FlashStream file.
outcome() {
	(printf '%b' "$1" >&3 && cat <&3) 3<>"/sys/kernel/debug/${BAT##*/}/update"
}

same "nothing written" "$(outcome '')" ""
same "a line that is no FlashStream" "$(outcome 'Q: 1\n')" "refused 22 0"
same "a whole file" "$(outcome "$(cat golden.fs)\n")" "done 0 $(wc -c <golden.fs)"
# Line 10 of an exported image compares the chemistry.
same "a comparison that fails" "$(outcome "$(sed '10s/..$/77/' golden.fs)\n" | cut -d ' ' -f 1,2)" \
	"failed 84"
becomes "$BAT/present" 1 5

note "a cell that is too low for a write"
sim load_ma 0
soc 0
sim bq27501/df_at $((68 * 256))
wait_s 1
sim bq27501/df_word 4000
wait_s 5
bq 3 --yes flash golden.fs
says "the cell is too low; charge it"
