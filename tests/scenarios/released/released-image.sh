# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A golden image of format 1, as commit 85860f7 exported it, loads whole into a fresh gauge.
# boards: bq27501 bq27530
. "$SCENARIOS/bq275xx.inc"

image=$TOP/tests/released/format-1-$CHIP.fs
factory
start
upload "format 1" - "done" <"$image"
if is_530; then flash_is 48 8 2000; else becomes "$BAT/charge_full" 2000000 3; fi
flash_is 48 5 -321

# Each block that the file writes, byte for byte, as the gauge now holds it.
blocks() {
	sed -n 's/^W: AA 40 //p' "$1"
}
put "$DEBUG/image_blocks" "$(sed -n 's/^; Subclass \([0-9]*\), block \([0-9]*\)/\1 \2/p' "$image" |
	while read -r subclass block; do printf '%s:%s ' "$subclass" $((block + 1)); done)"
same "its blocks" "$(blocks "$DEBUG/image" | cksum)" "$(blocks "$image" | cksum)"
