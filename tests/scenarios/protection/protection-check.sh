# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq-check reports a limit that nobody keeps, a missing link and a missing limit.
# boards: bq25601 bq25601+max17048 bq25601+bq26501 bq27530 bq24190+bq27501 max77976+bq27501
# long
# timeout: 300

. "$SCENARIOS/others.inc"
. "$SCENARIOS/bsp-bringup.inc"

case $BOARD in
bq25601)
	start
	logged "no gauge is linked, so nobody keeps the temperature range" 1
	report
	says "PROBLEM bq25601-charger-0: nobody keeps the temperature range, since no gauge is linked"
	finds 1

	note "what the driver accepts without a word is no problem"
	unload bq25601_charger
	dt_del /battery operating-range-celsius
	dt_del /battery constant-charge-voltage-max-microvolt
	for name in label u-boot,dm-spl interrupt-names '#address-cells' '#size-cells'; do
		dt_set /i2c/charger@6b "$name" 0
	done
	log_mark
	start
	logged "unknown|gives no|no gauge" 0
	report
	says "NOTE bq25601-charger-0: has no gauge, so nobody keeps a temperature range or a threshold"
	finds 0
	;;
*max17048)
	start && load_other && wait_s 5
	report
	says "nobody keeps the temperature range, since the gauge gives no temperature"
	finds 1
	unload "$OTHER_MODULE" bq25601_charger
	dt_del /i2c/fuel-gauge@36 power-supplies
	start && load_other && wait_s 5
	report
	says "PROBLEM bq25601-charger-0: does not follow battery"
	;;
*bq26501)
	note "the gauge's battery node makes up for the charger's"
	dt_del /i2c/charger@6b monitored-battery
	dt_del /battery operating-range-celsius
	start && wait_s 5
	report
	says "nobody keeps a temperature range; give the battery operating-range-celsius"
	finds 1

	note "a range in tenths, a misspelt limit, and a pack of another capacity"
	unload bq25601_charger "$HDQ_MASTER" bq2650x_battery
	dt_set /battery operating-range-celsius 0 450
	dt_set /battery constant-charge-voltage-max-microvolts 4100000
	dt_set /battery charge-full-design-microamp-hours 1500000
	start && wait_s 5
	report
	says "/battery: operating-range-celsius ends at 450; the unit is degrees"
	says "/battery: the driver ignores 'constant-charge-voltage-max-microvolts'"
	says "the battery node says 1500000"
	finds 3
	check "bqctl does not call that a range" sh -c 'bqctl status | grep -q "running .* nobody"'
	;;
bq27530)
	dt_del /battery constant-charge-current-max-microamp
	dt_set /i2c/fuel-gauge@55 ti,hibernate-at-power-off
	start
	report
	says "PROBLEM bq27530-charger-0: nobody keeps a limit on the charge current"
	says "nobody keeps a threshold in sleep"
	says "nobody is known to keep any limit while the system is off"
	finds 1
	;;
bq24190*)
	dt_del /i2c/charger@6b monitored-battery
	load_other && start
	report
	says "NOTE bq27501-0: nobody is known to keep any limit while the system sleeps"
	finds 0
	unload bq275xx_battery
	dt_del /i2c/fuel-gauge@55 power-supplies
	start
	report
	says "PROBLEM bq27501-0: is not linked to bq24190-charger"
	finds 1
	;;
max77976*)
	load_other && start
	report
	says "nobody keeps a limit on the charge voltage"
	says "the charger's driver cannot stop a charge"
	finds 2
	;;
esac
