# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The input limit: detected, from the device tree, from sysfs, and from a Type-C port.
# boards: bq25601
# dt: &sim { port { compatible = "bq-power,sim-port"; phandle = <0x100>; }; };

. "$SCENARIOS/bq25601.inc"
replug() {
	unplug
	wait_s 1
	sim adapter "$1"
	wait_s 1
}

start
replug 1
is "$CHG/usb_type" SDP
is "$CHG/input_current_limit" 500000
is "$CHG/regulation" input-current
for code in 2 3; do
	chip adapter_code $code
	replug 2
	is "$CHG/usb_type" DCP
	is "$CHIP/iindpm_ua" 2400000
done
is "$CHG/regulation" none
sim adapter_ma 300
wait_s 1
is "$CHG/regulation" input-voltage
sim adapter_ma 3000

put "$CHG/input_current_limit" 3000000
wait_s 60
is "$CHIP/iindpm_ua" 3000000
replug 1
is "$CHIP/iindpm_ua" 500000

note "a swap of sources that the driver sleeps through"
put "$CHG/input_current_limit" 2000000
later 10000 adapter 0
later 20000 adapter 1
suspend_for 60
wait_s 1
is "$CHIP/iindpm_ua" 500000
put "$CHG/input_current_limit" 2000000
unbind
is "$CHIP/iindpm_ua" 500000

note "a limit in the device tree"
dt_set "$NODE" input-current-limit-microamp 1550000
rebind
for source in 2:1500000 1:500000 2:1500000; do
	replug "${source%:*}"
	is "$CHIP/iindpm_ua" "${source#*:}"
done
put "$CHG/input_current_limit" 3000000
is "$CHG/input_current_limit" 1500000
put "$CHG/input_current_limit" 300000
is "$CHIP/iindpm_ua" 300000
replug 2
is "$CHIP/iindpm_ua" 1500000

note "a Type-C port"
dt_set "$NODE" power-supplies 0x100
rebind
for offer in 900000:900000 3000000:1500000 50000:100000; do
	sim port/current_max "${offer%:*}"
	wait_ms 100
	is "$CHIP/iindpm_ua" "${offer#*:}"
done
sim port/current_max 900000
replug 2
is "$CHIP/iindpm_ua" 900000
refuses "$CHG/input_current_limit" 1200000 "out of range"
is "$CHIP/iindpm_ua" 900000
sim port/current_max 0
replug 1
is "$CHIP/iindpm_ua" 500000
put "$CHG/input_current_limit" 1200000
is "$CHIP/iindpm_ua" 1200000
replug 1
dt_del "$NODE" input-current-limit-microamp
rebind
sim port/current_max 3000000
wait_ms 100
is "$CHIP/iindpm_ua" 3000000
