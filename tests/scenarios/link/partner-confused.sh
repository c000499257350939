# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A doubtful value spoils only itself, and a silent gauge's limits stay.
# boards: bq25601+bq27501 bq25601+bq27530
# dt: / { small: small { compatible = "simple-battery"; constant-charge-voltage-max-microvolt = <4100000>; }; };
# dt: &gauge { monitored-battery = <&small>; };

. "$SCENARIOS/gauge.inc"
sim bq25601/thermistor 0 limit_uv 4100000
start
plug
wait_s 15
is "$SIM/bq25601/vreg_uv" 4080000

# spoils COMMAND WORD PROPERTY: that has no data, and all the others still have.
spoils() {
	sim "$GAUGE"/wrong_word "$2" "$GAUGE"/wrong_at $(($1))
	wait_s 15
	missing=
	for property in capacity voltage_now temp charge_now charge_full cycle_count current_avg; do
		get "$BAT/$property"
		[ "$V" != unreadable ] || missing=$missing$property
	done
	same "no data with $2 at $1" "$missing" "$3"
}
spoils 0x08 65535 voltage_now
spoils 0x10 65535 charge_now
spoils 0x10 0 charge_now
spoils 0x12 0 charge_full
spoils 0x14 32768 current_avg
spoils 0x2a 65535 cycle_count
spoils 0x2c 101 capacity
flowing 900000
spoils 0x06 0 temp
is "$SIM/current_ua" 480000
is "$CHG/charge_limit_reason" gauge-silent

note "a percentage that disagrees with the capacities, at 55 C"
spoils 0x2c 3 capacity
is "$BAT/capacity_level" Unknown
sim temp 550
wait_s 600
held hot
sim temp 250
put "$BAT/charge_control_end_threshold" 70
wait_s 15
is "$SIM/bq25601/vreg_uv" 3952000
put "$BAT/charge_control_end_threshold" 100
sim "$GAUGE"/wrong_at 0

ua=480000
if [ "$GAUGE" = bq27530 ]; then
	note "advice that cannot be read does not lift the last"
	sim bq27530/charge_percent 15
	wait_s 15
	spoils 0x70 65535 ""
	ua=300000
	is "$SIM/bq25601/ichg_ua" $ua
fi

note "silent, then gone"
wait_s 15
sim "$GAUGE"/fail_count -1
wait_s 600
is "$SIM/bq25601/vreg_uv" 4080000
is "$SIM/bq25601/ichg_ua" $ua
unload bq275xx_battery
wait_s 20
is "$SIM/bq25601/vreg_uv" 4080000
is "$SIM/bq25601/ichg_ua" $ua
at_power_off bq25601/vreg_uv 4080000
