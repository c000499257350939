# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest, on the modules and settings installed under $MODULES: what
# udev does at boot loads our drivers, although the in-tree ones are there too.

modprobe_with "$MODULES/etc/modprobe.d"

# claims ALIAS MODULE
claims() {
	modprobe -d "$MODULES" -R "$1" | grep -qx "$2"
}

check "the in-tree charger competes" claims of:NchargerTCti,bq25601 bq256xx_charger
check "the in-tree gauge competes" claims i2c:bq27500 bq27xxx_battery_i2c
check "w1_smem competes" claims w1-family-0x01 w1_smem

check "the in-tree gauge still loads for its own chips" sh -c \
	"$TMPDIR/modprobe -bnv i2c:bq27426 | grep -q bq27xxx_battery_i2c"

[ "$BOARD" != bsp-in-tree-i2c ] || sim limit_uv 4400000
[ -z "$BY_NAME" ] || check "the in-tree charger loads by name" "$TMPDIR/modprobe" bq256xx_charger

for file in /sys/bus/i2c/devices/*-*/modalias /sys/bus/platform/devices/*.hdq/modalias \
	/sys/bus/serial/devices/*-*/modalias; do
	peek "$file"
	[ "$V" = unreadable ] || "$TMPDIR/modprobe" -qb "$V"
done
wait_s 15
supplies

same "the charger's driver" "$(basename "$(readlink "$CHG/device/driver")")" bq25601-charger
case $BOARD in
*bq26500) same "the battery" "${BAT##*/}" bq26500-0 ;;
*) same "the battery" "${BAT##*/}" bq27501-0 ;;
esac
between "$BAT/voltage_now" 3850000 3910000
plug
becomes "$CHG/status" Charging 30
