# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every value is the cell's, at the least cost on the wire, over any kind of adapter.
# boards: bq27501 bq27530
. "$SCENARIOS/bq275xx.inc"

sim load_ma 400 resistance_mohm 0 capacity_mah 2000000
start
same "the battery" "${BAT##*/}" "$CHIP-0"

values() {
	is "$BAT/status" Discharging
	is "$BAT/capacity" 60
	between "$BAT/voltage_now" 3899000 3900000
	is "$BAT/current_now" -400000
	is "$BAT/temp" 250
	is "$BAT/charge_now" 1200000
	is "$BAT/charge_full" 2000000
	is "$BAT/cycle_count" 12
	is "$BAT/seal_state" sealed
}
values
is "$BAT/model_name" "$CHIP"
is "$BAT/health" Good
is "$BAT/current_avg" -400000
between "$BAT/power_now" -1560000 -1559000
between "$BAT/power_avg" -1560000 -1559000
is "$BAT/time_to_empty_now" 10800
is "$BAT/charge_full_design" 2000000
is "$BAT/state_of_health" 100
is "$BAT/charge_now_uncompensated" 1224000
is "$BAT/charge_full_uncompensated" 2040000
is "$BAT/current_standby" -10000
if is_530; then
	is "$BAT/firmware_version" 1.02
	is "$BAT/chemistry_id" 1189
	is "$BAT/charge_now_unfiltered" 1180000
	is "$BAT/charge_full_unfiltered" 1990000
	is "$BAT/capacity_unfiltered" 59
	is "$BAT/temp_internal" 280
	is "$BAT/charging_level" 1
	is "$BAT/charging_level_taper_current" 77000
	check "debugfs has the data flash version" grep -qx 'df_version: 0007' "$DEBUG/registers"
else
	is "$BAT/firmware_version" 1.20
	is "$BAT/chemistry_id" 0100
	is "$BAT/energy_now" 4440000
	is "$BAT/energy_full" 7400000
	is "$BAT/energy_full_design" 7400000
	no_data "$BAT/time_to_full_now"
	is "$BAT/current_max_load" -500000
	is "$BAT/time_to_empty_standby" 440640
	is "$BAT/time_to_empty_max_load" 8640
	is "$BAT/time_to_empty_constant_power" 10200
	is "$BAT/pack_profile" 0
	gauge profile 1
	becomes "$BAT/pack_profile" 1 2
	check "debugfs has the name" grep -qx 'device_name: bq27501' "$DEBUG/registers"
fi
check "debugfs has the cycle count" grep -qx '2a: 000c' "$DEBUG/registers"
gauge health_percent 80
wait_s 1
between "$BAT/state_of_health" 80 82
gauge health_percent 100

# The prediction waits for the gauge, and no reader or writer can break the rate rule.
is "$BAT/at_rate" 0
no_data "$BAT/time_to_empty_at_rate"
for ua in -100000 -300000 -600000; do
	put "$BAT/at_rate" $ua
done
for _ in 1 2 3; do
	is "$BAT/time_to_empty_at_rate" 7200
	is "$BAT/at_rate" -600000
done
for bad in 1000 -999 -32769000 x '' '1 2' 99999999999; do
	refuses "$BAT/at_rate" "$bad"
done
is "$BAT/at_rate" -600000
put "$BAT/at_rate" 0

# The wire: 40 bytes in one packet, or the bq27530's 48 and 16 in two.
bits=390 packets=1
if is_530; then bits=636 packets=2; fi
read_all() {
	# The kernel makes the whole file for the first byte.
	read -r _ <"$BAT/uevent"
}
wait_s 5
mark wire && mark transfers
read_all
grown wire $bits
grown transfers $packets
wait_s 5
mark wire
n=0
while [ $((n += 1)) -le 90 ]; do
	read_all
	wait_ms 333
done
grown wire $((23 * bits)) $((31 * bits))
check "regmap offers no way round the rules" not test -e /sys/kernel/debug/regmap/0-0055

# Temperature flags.
sim temp 650
becomes "$BAT/health" Overheat 3
sim temp -60
becomes "$BAT/health" Cold 3
is "$BAT/temp" -60
sim temp 250
becomes "$BAT/health" Good 3
if ! is_530; then
	sim temp 470
	becomes "$BAT/health" Hot 3
	sim temp 250
fi

# A gauge with nothing to say is an absent pack; a data line stuck low is not.
gauge blank 1
sim present 0
becomes "$BAT/present" 0 3
no_data "$BAT/current_standby"
no_data "$BAT/at_rate"
sim present 1
becomes "$BAT/present" 1 3
for mode in $ERROR $ONES $ZEROS; do
	gauge fail_mode "$mode" fail_count -1
	for _ in 1 2 3 4 5; do
		wait_s 1
		is "$BAT/present" 1
	done
	no_data "$BAT/capacity"
	no_data "$BAT/seal_state"
	gauge fail_count 0
	becomes "$BAT/capacity" 60 2
done

# The driver notices when the gauge is exchanged for one that has learnt nothing.
gauge false_zero 1
factory
wait_s 1
between "$BAT/capacity" 40 70
is "$BAT/seal_state" full-access
no_data "$BAT/state_of_health"
commissioned
becomes "$BAT/seal_state" sealed 2

# Probe.
log_mark
gauge device_type $((0x0520))
check "another chip is refused" not rebind
logged "device type 0520 is not a $CHIP's" 1
if is_530; then
	gauge device_type $((0x0530))
else
	gauge device_type $((0x0500))
	check "a bq27500 is accepted" rebind
	is "$PS/bq27500-0/model_name" bq27500
	gauge device_type $((0x0501))
fi
gauge mute 1
check "a silent gauge is bound" rebind
is "$BAT/present" 0
logged "the gauge does not answer" 1
gauge mute 0 power_cycle 1
check "one that is just powering up is waited for" rebind
for _ in 1 2 3 4 5; do
	check "a quick rebind" rebind
done

note "adapters with limits"
for limit in max-read:2 max-read:7 max-read:32 max-combined-read:5; do
	dt_set /i2c "${limit%:*}" "${limit#*:}"
	rebuild_bus
	values
	dt_del /i2c "${limit%:*}"
done
log_mark
dt_set /i2c max-read 1
rebuild_bus
logged "the adapter cannot read words" 1
dt_del /i2c max-read
dt_set /i2c no-clock-stretching
rebuild_bus
logged "does not allow for clock stretching" 1
dt_del /i2c no-clock-stretching

dt_set /i2c smbus-only
rebuild_bus
values
dt_set /i2c smbus-blocks
rebuild_bus
values
is "$MODEL/flash_writes" 0
unload bq275xx_battery
