# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each example overlay, applied to a board that has only the chips, gives working supplies.
# boards: bsp-bq25601 bsp-bq25601+bq27501 bsp-bq25601+bq26501 bsp-bq25601+bq26500 bsp-bq27501 bsp-bq27530 bsp-bq26500

start
case $BOARD in
bsp-bq25601)
	same "batteries" "$BAT" ""
	check "the boost has its name" grep -qx usb-vbus /sys/class/regulator/*/name
	;;
*)
	is "$BAT/model_name" "${BOARD##*[-+]}"
	between "$BAT/voltage_now" 3850000 3910000
	is "$BAT/status" Discharging
	;;
esac

plug
case $BOARD in
*bq25601*)
	becomes "$CHG/online" 1 1
	wait_s 10
	is "$CHG/input_current_limit" 1500000
	is "$CHG/device/power/wakeup" enabled
	is "$SIM/current_ua" 900000
	;;
*bq27530) becomes "$CHG/online" 1 10 ;;
esac
[ -z "$BAT" ] || becomes "$BAT/status" Charging 60

case $BOARD in
*+*)
	note "the link lets the battery's temperature stop the charger"
	sim temp 470
	becomes "$CHG/status" "Not charging" 120
	;;
esac
