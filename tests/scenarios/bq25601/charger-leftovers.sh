# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Without limits in the battery node, no leftover setting becomes a ceiling or the norm.
# boards: bq25601+bq27501
# dt: &battery { /delete-property/ constant-charge-current-max-microamp; /delete-property/ precharge-current-microamp; };
# dt: &battery { /delete-property/ constant-charge-voltage-max-microvolt; /delete-property/ voltage-max-design-microvolt; };

. "$SCENARIOS/gauge.inc"
. "$SCENARIOS/bq25601.inc"
sim limit_uv 4208000 limit_ua 2040000 bq25601/thermistor 0

# crash: start again on the registers as they are now.
crash() {
	set --
	for register in 00 01 02 03 04 05 06 07 0a; do
		get "$CHIP/reg$register"
		set -- "$@" "reg$register" "$V"
	done
	unload bq275xx_battery bq25601_charger
	chip "$@"
	sim temp 250
	start
	wait_s 2
}

restart() {
	unload bq25601_charger bq275xx_battery
	sim temp 250
	start
	wait_s 2
}

# unchanged: no field but the limits and the switch says anything of the driver's state.
unchanged() {
	reg 02 0x80 0
	reg 04 0x07 0
	reg 05 0x03 3
	reg 06 0x30 0x20
}

# From the chip's reset values, then from others that a boot loader has set.
for normal in "4208000 2040000" "4176000 960000" "4112000 420000"; do
	uv=${normal% *} ua=${normal#* }
	chip reg02 $((ua / 60000)) reg04 $(((uv - 3856000) / 32000 << 3))
	for way in crash restart; do
		log_mark
		start
		logged "without both limits, a hot or cold cell is left uncharged at power-off" 1
		programmed "$normal" 1
		sim temp 500
		catch_up && get "$BAT/temp" && wait_s 1
		programmed "$normal" 0
		unchanged
		$way
		programmed "$normal" 1

		put "$BAT/charge_control_end_threshold" 80
		wait_s 1
		programmed "$normal" 1
		$way
		programmed "$normal" 1
		unchanged
		unload bq275xx_battery bq25601_charger
	done
done

note "a sleep on the adapter ends with the host awake, so the threshold holds in it"
chip reg02 0x10 reg04 0x50
start
plug
wait_s 2
put "$BAT/charge_control_end_threshold" 80
sim load_ma 5
sleeps 28800
between "$SIM/soc_ppm" 730000 820000
wait_s 2
is "$CHIP/vreg_uv" 4176000

note "an unbind with a hot cell on the adapter"
sim temp 500
catch_up && get "$BAT/temp" && wait_s 1
unload bq25601_charger bq275xx_battery
programmed 4176000 960000 0
unchanged
sim temp 250 load_ma 200
soc 60
start

note "what a user had written at a crash"
plug
wait_s 2
put "$CHG/constant_charge_current" 0
put "$CHG/input_voltage_limit" 5400000
crash
is "$CHG/constant_charge_current" 60000
is "$CHG/constant_charge_current_max" 2040000
is "$CHG/input_voltage_limit" 4500000
put "$CHG/precharge_current" 780000
put "$CHG/constant_charge_current" 900000
put "$CHG/constant_charge_voltage" 4624000
programmed 4208000 900000 1
is "$CHG/precharge_current" 180000
wait_s 1
is "$SIM/current_ua" 900000
