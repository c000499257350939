# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A USB host gets 500 mA also if the chip resets while it takes an adapter's place.
# boards: bq25601
# dt: &charger { /delete-property/ interrupts-extended; input-current-limit-microamp = <1500000>; };

. "$SCENARIOS/bq25601.inc"
load bq25601_charger

# The chip is polled every 4 s, and the delays put a poll into each stage of its detection.
for ms in 0 700 800 900 1000 2000 3000 3700 3800 3900; do
	plug
	wait_s 2
	rebind
	put "$CHG/input_current_limit" 1500000
	wait_ms $((8000 + ms))
	is "$CHIP/iindpm_ua" 1500000
	plug_usb
	chip por 1
	wait_s 20
	is "$CHIP/iindpm_ua" 500000
done
