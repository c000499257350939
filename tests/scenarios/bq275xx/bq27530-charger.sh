# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The charger that a bq27530 drives: its supply, its limits and the battery's controls.
# boards: bq27530
. "$SCENARIOS/bq275xx.inc"

# flows UA REASON: within the 15 s that a hold may take.
flows() {
	becomes "$SIM/current_ua" "$1" 15 500
	wait_s 3
	is "$CHG/charge_limit_reason" "$2"
}

soc 30
is "$MODEL/controls" 0
start
same "the charger" "${CHG##*/}" bq27530-charger-0
is "$MODEL/controls" 1
is "$CHG/online" 0
is "$CHG/status" Discharging
is "$CHG/health" Good

# The USB source is one that the bq2416x takes 1.5 A from; bq27530-input has a host.
gauge usb_detected 5
for what in plug:1 unplug:0 plug_usb:1 unplug:0 plug:1; do
	wait_s 20
	events bq27530-charger-0
	before=$V
	${what%:*}
	wait_s 3
	events bq27530-charger-0
	same "events within 3 s of ${what%:*}" $((V - before)) 1
	is "$CHG/online" "${what#*:}"
done
is "$CHG/status" Charging
is "$BAT/status" Charging
is "$CHG/constant_charge_current" 1000000
is "$CHG/constant_charge_voltage" 4200000
flows 1000000 none

# Half current, which the bq2416x raises to its minimum.
put "$CHG/constant_charge_current" 999999
flows 550000 user
is "$CHG/constant_charge_current" 550000
put "$CHG/constant_charge_current" 549999
flows 0 user
for bad in -1 1000001 x ''; do
	refuses "$CHG/constant_charge_current" "$bad"
done
put "$CHG/constant_charge_current" 1000000
flows 1000000 none

put "$BAT/charge_behaviour" inhibit-charge
flows 0 user
is "$BAT/status" "Not charging"
is "$CHG/status" "Not charging"
refuses "$BAT/charge_behaviour" force-discharge
# A hold outlasts a restart of the gauge, whether that waits for the host or not.
for autostart in 0 1; do
	gauge autostart $autostart power_cycle 1
	wait_s 15
	is "$MODEL/controls" 1
	is "$MODEL/enabled" 0
done
gauge autostart 0
put "$BAT/charge_behaviour" auto
flows 1000000 none

# The battery node is stricter than the gauge's table.
sim temp 460
flows 0 hot
sim temp 430
wait_s 30
is "$SIM/current_ua" 0
sim temp 410
flows 1000000 none
sim temp -10
flows 0 cold
sim temp 50
flows 550000 none
sim temp 250
gauge charge_percent 70
wait_s 11
flows 700000 battery-limit
gauge charge_percent 120
flows 0 battery-limit
gauge charge_percent 50 charge_mv 4220
wait_s 15
flows 0 battery-limit
gauge charge_mv 4200
flows 1000000 none

for fault in "1:Overheat" "2:Hot" "3:Watchdog timer expire" "4:Safety timer expire" \
	"7:Unspecified failure" "0:Good"; do
	gauge fault "${fault%:*}"
	becomes "$CHG/health" "${fault#*:}" 2
done
sim adapter_mv 12000
becomes "$CHG/health" "Over voltage" 2
is "$CHG/online" 0
sim adapter_mv 5000 present 0
becomes "$CHG/health" "No battery" 2
wait_s 3
is "$CHG/charge_limit_reason" gauge-silent
sim present 1
flows 1000000 none

# Thresholds, then a charge to the end.
put "$BAT/charge_control_start_threshold" 70
put "$BAT/charge_control_end_threshold" 80
soc 78
becomes "$BAT/status" "Not charging" 300
is "$BAT/capacity" 80
is "$CHG/charge_limit_reason" threshold
events bq27530-0
before=$V
events bq27530-charger-0
before=$((before + V))
wait_s 3600
events bq27530-0
after=$V
events bq27530-charger-0
same "events in an hour of holding" $((after + V - before)) 0
soc 71
wait_s 20
is "$SIM/current_ua" 0
soc 69
flows 1000000 none
put "$BAT/charge_control_start_threshold" 0
put "$BAT/charge_control_end_threshold" 100
soc 97
becomes "$BAT/status" Full 3000
is "$CHG/status" Full

# Without the mirror, only the current says whether there is input power.
soc 30
gauge mirror 0
check "probe without the mirror" rebind
flows 1000000 none
is "$CHG/health" Unknown
is "$CHG/online" 1
is "$CHG/status" Charging
is "$CHG/constant_charge_current" 1000000
put "$BAT/charge_behaviour" inhibit-charge
flows 0 user
no_data "$CHG/online"
is "$CHG/status" Unknown
unplug
becomes "$CHG/online" 0 3
gauge mirror 1
plug

# Nobody is left to end a hold after an unbind.
unbind
is "$MODEL/enabled" 1

# A gauge fresh from the factory asks for 1544 mA. It never gets more than the node allows.
factory
gauge power_cycle 1
check "probe of a fresh gauge" rebind
flows 700000 battery-limit
dt_del "$NODE" monitored-battery
sim limit_ua 1600000 load_ma 0
check "probe without a battery node" rebind
flows 1500000 none
commissioned

# Asleep, a threshold can only be kept by waking up.
put "$DRIVER/unbind" 0-0055
rebuild_bus
put "$BAT/charge_control_end_threshold" 50
put "$CHG/wake_interval" 60
soc 45
for _ in 1 2 3 4 5 6 7 8 9 10 11 12; do
	wait_s 4
	suspend_for 3000
done
wait_s 4
between "$BAT/capacity" 50 51
is "$MODEL/enabled" 0
at_power_off bq27530/enabled 1
