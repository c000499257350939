# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq_board on a wrong bus writes nothing to the chips that it finds there, and says so.
# boards: bare
# dt: &sim { eeprom { compatible = "bq-power,sim-eeprom"; }; sensor { compatible = "bq-power,sim-sensor"; }; };

. "$SCENARIOS/board.inc"

for chips in bq25601,bq27501 "bq27530 battery_always_present=1"; do
	log_mark
	# shellcheck disable=SC2086
	check "load with $chips" pair celsius=0,45 chips=$chips
	wait_s 600
	logged "0-0055: the chip at this address does not read like a gauge" 1
	[ "$chips" != bq25601,bq27501 ] || logged "0-006b: the chip .* not read like a bq25601" 1
	logged "does not answer|no answer" 0
	supplies
	is "$BAT/present" 0
	bq 4 show
	unload bq_board
done
is "$SIM/eeprom/writes" 0
is "$SIM/sensor/writes" 0

check "load as the power controller" pair celsius=0,45 power_controller=1
at_power_off sensor/writes 0
