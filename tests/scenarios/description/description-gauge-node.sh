# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A malformed battery node of a gauge gives less charge than a good one, and writes no flash.
# boards: bq25601+bq27501 bq25601+max17042 bq27530
# dt: / { pack: pack { compatible = "simple-battery"; constant-charge-current-max-microamp = <1000000>; constant-charge-voltage-max-microvolt = <4200000>; charge-full-design-microamp-hours = <1900000>; operating-range-celsius = <45 0>; }; };
# dt: &battery { /delete-property/ operating-range-celsius; };
# dt: &gauge { monitored-battery = <&pack>; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/others.inc"
soc 30
case $BOARD in
*max17042) load bq25601_charger && load_other ;;
*) load bq275xx_battery update_flash=1 ;;
esac
case $BOARD in bq25601*) sim bq25601/thermistor 0 ;; esac
start
plug
wait_s 30
is "$CHG/charge_limit_reason" bad-description
case $BOARD in
bq27530) flowing 550000 550000 ;;
*) flowing 480000 480000 ;;
esac
check "the log names the property" sh -c 'dmesg | grep -q "bad operating-range-celsius: the lower end"'
bqctl status >"$TMPDIR/status"
check "bqctl says why" grep -q "is malformed" "$TMPDIR/status"
case $BOARD in *bq275*) is "$SIM/$GAUGE/flash_writes" 0 ;; esac

note "the swapped ends still stop a hot charge"
sim temp 550
wait_s 15
held hot
