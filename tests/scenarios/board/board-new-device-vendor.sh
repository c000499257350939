# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A compatible that is given to new_device is refused, and the log says which name to give.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"
sim limit_uv 4208000 limit_ua 2040000
load bq25601_charger
load bq275xx_battery

# by_name CHIP ADDRESS SUPPLY
by_name() {
	put "$DEVICES/i2c-0/new_device" "ti,$1 0x$2"
	check "ti,$1 is not bound" not test -e "$DEVICES/0-00$2/driver"
	logged "0-00$2: .*unknown chip ti,$1; .* without the vendor" 1
	put "$DEVICES/i2c-0/delete_device" "0x$2"
	put "$DEVICES/i2c-0/new_device" "$1 0x$2"
	wait_s 4
	is "$PS/$3/model_name" "$1"
}
by_name bq25601 6b bq25601-charger-0
by_name bq27501 55 bq27501-0
