# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq-take-over gives our driver a gauge that the kernel's has bound first, and udev does so on request.
# boards: bq25601+bq27500

. "$SCENARIOS/install.inc"
. "$SCENARIOS/udev.inc"
PATH=$TMPDIR:$TOP/tools:$PATH
sim bq27501/lenient 1 bq25601/thermistor 0

rival_first() {
	load bq27xxx_battery_i2c
	wait_s 3
	driver_is 0-0055 bq27xxx-battery
}

load bq25601_charger
rival_first
load bq275xx_battery
check "bq-check names the way out" sh -c 'bq-check | grep -q "PROBLEM.*BQ_TAKE_OVER=1"'
unload bq275xx_battery
check "bq-take-over" bq-take-over
driver_is 0-0055 bq275xx-battery
wait_s 3
supplies
between "$BAT/capacity" 1 100
plug
sim temp 500
becomes "$CHG/charge_limit_reason" hot 20
sim temp 250
check "a second run has nothing to do" bq-take-over
unload bq27xxx_battery_i2c

note "udev does it only on request"
mkdir "$TMPDIR/bin"
cp "$(command -v busybox)" "$DESKTOP/usr/bin/udevadm" "$TOP/tools/bq-take-over" "$TMPDIR/bin/"
for program in sh cat tr grep mkdir touch; do
	ln -s busybox "$TMPDIR/bin/$program"
done
mount --bind "$TMPDIR/bin" "$DESKTOP/usr/bin"
start_udev
put /sys/bus/i2c/drivers/bq275xx-battery/unbind 0-0055
rival_first
echo BQ_TAKE_OVER=1 >"$DESKTOP/etc/default/bq-power"
put /sys/bus/i2c/devices/0-0055/uevent add
wait_s 10
driver_is 0-0055 bq275xx-battery

note "a gauge that our driver refuses goes back, once"
put /sys/bus/i2c/drivers/bq275xx-battery/unbind 0-0055
sim bq27501/device_type $((0x0510))
log_mark
put /sys/bus/i2c/drivers/bq27xxx-battery/bind 0-0055
wait_s 30
driver_is 0-0055 bq27xxx-battery
logged "bq275xx-battery has refused 0-0055" 1
