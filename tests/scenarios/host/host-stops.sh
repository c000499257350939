# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The host stops dead at every step of the random walk, and the four rules hold in the model.
# boards: bq25601+bq27501 bq25601+bq26501
# long
# timeout: 300
# dt: #include "ocv.dtsi"
# dt: &charger { #cooling-cells = <2>; wakeup-source; };

. "$SCENARIOS/walk.inc"
L=$SIM/bq25601/left

# What the drivers can know, and what users have asked for.
observe() {
	get "$SIM/adapter" && online=$((V > 0))
	get "$BAT/temp"
	case $V in
	unreadable) blind=1 ;;
	*) blind=0 outside=$((V < 0 || V > 450)) ;;
	esac
	get "$BAT/capacity_level" && level=$V
	get "$BAT/charge_control_end_threshold" && end=$V
	get "$BAT/charge_behaviour" && behaviours=$V
	get "$CHG/charge_behaviour"
	case $behaviours$V in *inhibit*) inhibited=1 ;; *) inhibited=0 ;; esac
}

blame() {
	wrong="$wrong $n:$state:$1"
}

# judge running|asleep|unbound: the outcome of the last "abandon".
judge() {
	state=$1 stops=$((stops + 1))
	get "${L}_peak_ua" && peak=$V
	get "${L}_soc_ppm" && percent=$((V / 10000))
	attended=0
	[ "$state:$online" != running:1 ] || attended=1

	# A board that asks for the watchdog asks for the chip's defaults after a crash on
	# the adapter, but never for a cell that is too hot or too cold.
	get "${L}_expiries"
	if [ "$V" != 0 ]; then
		expiries=$((expiries + 1))
		[ "$watchdog:$attended:$outside" = 1:1:0 ] || blame watchdog
		return
	fi

	get "${L}_exposed_ms"
	if [ "$V" != 0 ] || [ "$peak" -gt 1000000 ]; then blame limits; fi
	[ "$blind" = 0 ] || [ "$peak" -le 480000 ] || blame blind
	if [ "$outside" = 1 ]; then
		rescues=$((rescues + !attended))
		[ "$peak" -le 120000 ] || blame fast-charge
	fi
	[ $attended = 0 ] || return 0

	[ "$end" = 100 ] || [ "$state" = unbound ] || [ "$percent" -le "$end" ] || blame threshold
	case $inhibited:$state:$online:$level in
	1:asleep:1:*)
		[ "$blind" = 1 ] || [ "$peak" = 0 ] || blame inhibit
		;;
	*)
		revivals=$((revivals + 1))
		[ "$percent" -ge 20 ] || blame stranded
		;;
	esac
}

nap() {
	wait_s 3
	observe
	later suspend bq25601/abandon 1
	state=asleep
	if suspend_for "$1" && [ "$V" -ge $(($1 * 1000 - 1000)) ]; then
		judge asleep
	else
		blame woken
	fi
}

unloaded() {
	# A new charger driver knows nothing of a pack that is not there.
	[ "$1" = bq25601_charger ] || return 0
	[ "$blind" = 0 ] || outside=0
	abandon
	judge unbound
}

watchdog=0
if [ "$GAUGE" = bq2650x ]; then
	dt_set /i2c/charger@6b ti,watchdog-timeout-ms 40000
	watchdog=1
fi
sim bq25601/thermistor 0
start
wrong='' outside=0 stops=0 rescues=0 revivals=0 expiries=0 n=0
while [ $((n += 1)) -le 400 ]; do
	step
	# Three reads, after which a gauge counts as silent.
	for _ in 1 2 3 4; do
		wait_ms 2100
		get "$BAT/temp"
	done
	observe
	wait_ms 500
	abandon
	judge running
done
same "steps that went wrong" "$wrong" ""
is "${L}_runs" $stops
within "stops with a cell too hot or too cold, unattended" $rescues 10 500
within "flat cells revived" $revivals 50 500
within "watchdog expiries" $expiries $watchdog $((watchdog * 400))
