# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A program that reads every file of a supply gets no error but ENODEV, on request, and no key.
# boards: bq25601+bq27501 bq27530 bq26501

# errors: the distinct errors of all files.
errors() {
	for file in "$PS"/*/*; do
		[ ! -f "$file" ] || cat "$file" 2>&1 >/dev/null
	done | sed 's/.*: //' | sort -u | xargs
}

soc 60
sim load_ma 300
start
wait_s 200
same "files that only root can read" "$(find "$PS"/*/ -maxdepth 1 -type f ! -perm -004)" ""
if [ "$BOARD" = bq26501 ]; then
	same "pack_command" "$(wc -c <"$BAT/pack_command")" 0
else
	put "$BAT/keys" "12345678 9abcdef0"
	same "keys" "$(cat "$BAT/keys" "$BAT/force_next_upload" | wc -c)" 0
fi
same "errors by default" "$(errors)" "No data available"

put /sys/module/bq_power/parameters/unknown_as_enodev 1
same "errors on battery" "$(errors)" "No such device"
check "uevent has the known values" grep -q ^POWER_SUPPLY_CAPACITY= "$BAT/uevent"
plug
wait_s 200
same "errors in a charge" "$(errors)" "No such device"
sim present 0
wait_s 200
same "errors without a pack" "$(errors)" "No such device"
