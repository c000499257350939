# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# i2c-tiny-usb is unbound at every sleep. What the user has set comes back, and no error is logged.

# The bridge's model uses the simulated bus, which must not be suspended at the same time.
put /sys/power/pm_async 0
run "modprobe bq_board bus=i2c-tiny-usb; modprobe bq_sim_usb device=bridge"
is "$BAT/present" 1
plug
charger vreg_uv "$FULL_UV" ichg_ua "$FULL_UA" enabled 1
put "$BAT/charge_control_end_threshold" 90 "$BAT/charge_control_start_threshold" 85
put "$CHG/constant_charge_current" 480000 "$CHG/charge_behaviour" inhibit-charge
charger ichg_ua 480000 enabled 0

run "dmesg --clear"
for sleep in 1 2; do
	note "sleep number $sleep"
	suspend_to_ram
	# A hold by hand stays through a sleep that begins on external power.
	charger enabled 0 hiz 0
	wake
	prints "dmesg | grep -c 'connected i2c-tiny-usb device'" $sleep
	is "$BAT/charge_control_end_threshold" 90
	is "$BAT/charge_control_start_threshold" 85
	# Newer kernels list the choices, with the present one in brackets.
	prints "sed 's/.*\[//; s/\].*//' $CHG/charge_behaviour" inhibit-charge
	is "$CHG/constant_charge_current" 480000
	charger ichg_ua 480000 enabled 0
done
run "dmesg --level=emerg,alert,crit,err"
omits 'bq|i2c'
