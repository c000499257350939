# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios of bqctl update.

. "$SCENARIOS/bqctl.inc"

# in_service: a sealed unit with its own calibration and serial number, and 12 cycles.
in_service() {
	commissioned
	flash_set 104 12 $((0x05fb))
	flash_set 57 0 $((0x534e))
	flash_set 56 0 7
}

# make_images: old.fs is the unit's golden image, and new.fs has changes in three blocks.
make_images() {
	bq 0 export old.fs
	cp old.fs new.fs
	bq 0 set --image new.fs taper-current=130 terminate-voltage=3100 sleep=0
}
