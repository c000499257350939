# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Whether a linked gauge waits for its charger's driver, and a link to the in-tree charger.
# boards: bq25601+bq27500

. "$SCENARIOS/in-tree.inc"

gauge_is() {
	if [ -e /sys/bus/i2c/devices/0-0055/driver ]; then V=bound; else V=unbound; fi
	same "the gauge" "$V" "$1"
}

load bq275xx_battery
wait_s 3
if on_6_1; then alone=bound; else alone=unbound; fi
gauge_is $alone
boot_charger ours
gauge_is bound
release_charger
wait_s 3
gauge_is $alone

# The core counts both supplies for the one phandle of a link, and then reads past its list.
# A crash fails any test, so only its cause is checked, and that our gauge gets by.
boot_charger in-tree
for supply in bq256xx-charger bq256xx-battery; do
	check "$supply belongs to the charger's node" \
		test "$PS/$supply/device/of_node" -ef "/sys/firmware/devicetree/base$NODE"
done
gauge_is bound
replug plug
is "$PS/bq27501-0/status" Charging
