# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# An unknown ID register, and what a node says that no driver reads, are named in the log.
# boards: bq25601+bq27501 bq25601+bq26501
# dt: &charger { ti,bq2560x,usb-ichg = <500>; pinctrl-names = "default"; otg-vbus { }; };
# dt: &gauge { ti,resistor-sense = <10>; };
# dt: &battery { constant-charge-current-max-microamps = <1>; ambient-celsius = <0 40>; };

. "$SCENARIOS/bq25601.inc"
start
logged "charger@6b: ignoring the unknown property ti,bq2560x,usb-ichg" 1
logged "charger@6b: ignoring the unknown child otg-vbus" 1
logged "gauge(@55)?: ignoring the unknown property ti,resistor-sense" 1
logged "/battery: ignoring the unknown property constant-charge-current-max-microamps" 2
logged "ignoring" 5
logged "ID register" 0

plug
for coarse in 0 1; do
	for limit in 100:60:90 500:300:450 780:480:720 1000:960:960; do
		unbind
		dt_set /battery constant-charge-current-max-microamp "${limit%%:*}000"
		sim limit_ua "${limit%%:*}000"
		chip por 1 reg0b 0x12 coarse_ichg $coarse
		log_mark
		rebind
		wait_s 3
		logged "unknown ID register 0x12" 1
		limit=${limit#*:}
		if [ $coarse = 1 ]; then ma=${limit#*:}; else ma=${limit%:*}; fi
		is "$SIM/current_ua" "${ma}000"
	done
done
