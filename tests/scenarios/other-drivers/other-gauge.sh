# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Our charger gives thresholds to the in-tree gauge's battery, or else shows them itself.
# boards: bq25601+bq27500

. "$SCENARIOS/gauge.inc"
END=charge_control_end_threshold START=charge_control_start_threshold
sim bq27501/lenient 1
load bq25601_charger
supplies
check "none without a battery" absent "$CHG/$END"

find_them() {
	wait_s 3
	supplies
	if grep -q power_supply_register_extension "$KERNEL_SOURCE/include/linux/power_supply.h"; then
		AT=$BAT OTHER=$CHG
	else
		AT=$CHG OTHER=$BAT
	fi
	check "they are not on ${OTHER##*/}" absent "$OTHER/$END"
}

load bq27xxx_battery_i2c
find_them
is "$AT/$END" 100
refuses "$AT/$END" 101 "Invalid argument"
refuses "$AT/$START" -1 "Invalid argument"
put "$AT/$START" 60
put "$AT/$END" 70
check "in uevent" grep -q END_THRESHOLD=70 "$AT/uevent"
soc 55
wait_s 10
plug
wait_s 15
flowing
becomes "$CHG/charge_limit_reason" threshold 1500
between "$SIM/soc_ppm" 690000 710000
soc 58
wait_s 480
flowing

note "a nearly full cell is watched after a hold, though its gauge has not seen the charge yet"
sim bq25601/thermistor 0
soc 92
for delay in 0 1 2 7; do
	wait_s $((900 + delay))
	held threshold
	put "$AT/$END" 100
	wait_s 30
	flowing
	sim temp 550
	wait_s 15
	held hot
	sim temp 250
	put "$AT/$END" 70
	soc 92
done

note "they outlast the gauge's driver, and go with ours"
unload bq27xxx_battery_i2c
load bq27xxx_battery_i2c
find_them
is "$AT/$END" 70
unload bq25601_charger
# A device link may have taken the battery away too.
same "supplies with a threshold" "$(find "$PS"/*/ -maxdepth 1 -name $END 2>/dev/null)" ""
load bq25601_charger
find_them
is "$AT/$END" 100
