# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Probe keeps the input that a board runs on, a write takes effect or fails, and a cap is explained.
# boards: bq25601
# dt: &sim { port { compatible = "bq-power,sim-port"; phandle = <0x100>; }; };
# dt: &charger { input-current-limit-microamp = <2000000>; };

. "$SCENARIOS/bq25601.inc"

# replug SOURCE
replug() {
	unplug
	wait_s 1
	sim adapter "$1"
	wait_s 5
}

# boots_on SOURCE UA: a probe with the chip at that limit, as a boot loader has left it.
boots_on() {
	unbind
	replug "$1"
	chip reg00 $(($2 / 100000 - 1)) least_iindpm_ua "$2"
	log_mark
	rebind
	wait_s 5
}

sim present 0 load_ma 900
start
note "a USB host, or a PSEL that says so"
boots_on 1 1500000
is "$CHIP/least_iindpm_ua" 1500000
is "$CHIP/iindpm_ua" 1500000
boots_on 1 3000000
is "$CHIP/least_iindpm_ua" 2000000
logged "input limited" 0

note "the cap applies from the next plug, and is explained once"
replug 1
is "$CHIP/iindpm_ua" 500000
replug 1
is "$CHG/input_limit_reason" source
logged "input limited to 500000 uA: a USB host .* ti,psel-tied or write input_current_limit" 1
put "$CHG/input_current_limit" 1500000
is "$CHIP/iindpm_ua" 1500000
is "$CHG/input_limit_reason" user
is "$CHG/current_max" 1500000
is "$CHG/voltage_max" 5000000

note "a port is not waited for at 500 mA"
dt_set "$NODE" power-supplies 0x100
dt_set "$NODE" ti,psel-tied
sim port/current_max 3000000
boots_on 2 1800000
is "$CHIP/least_iindpm_ua" 1800000
is "$CHIP/iindpm_ua" 2000000
logged "input limited" 0

note "a port that offers less counts once it changes its offer"
sim port/current_max 900000
boots_on 2 1800000
is "$CHIP/least_iindpm_ua" 1800000
sim port/current_max 1500000
wait_s 1
is "$CHIP/iindpm_ua" 1500000
logged "input limited to .* the port offers no more" 1
is "$CHG/input_limit_reason" port
refuses "$CHG/input_current_limit" 1600000 "out of range"
logged "the port offers only 1500000 uA" 1
put "$CHG/input_current_limit" 1000000
is "$CHIP/iindpm_ua" 1000000

note "a port that offers nothing"
sim port/current_max 0
replug 2
is "$CHIP/iindpm_ua" 500000
logged "input limited to 500000 uA: the port offers nothing; write input_current_limit" 1
put "$CHG/input_current_limit" 1500000
wait_s 5
is "$CHIP/iindpm_ua" 1500000
put "$CHG/input_current_limit" 3000000
is "$CHIP/iindpm_ua" 2000000

note "properties that have no effect"
logged "has no effect" 0
dt_del "$NODE" power-supplies
dt_del "$NODE" input-current-limit-microamp
rebind
logged "ti,psel-tied has no effect without input-current-limit-microamp" 1

note "a restart does not cut the input either"
replug 1
put "$CHG/input_current_limit" 1500000
: >"$TMPDIR/reboot"
at_power_off bq25601/iindpm_ua 1500000
