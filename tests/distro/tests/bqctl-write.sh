# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl set, serial and flash reach the data flash, also in a kernel without CONFIG_FW_UPLOAD.

# flash_is SUBCLASS OFFSET WORD: as the model holds it.
flash_is() {
	put "$SIM/bq27501/df_at" $(($1 * 256 + $2))
	is "$SIM/bq27501/df_word" "$3"
}

[ "$DEBIAN" != 12 ] || exits 0 "grep -x '# CONFIG_FW_UPLOAD is not set' /boot/config-*"
load_board
exits 0 "bqctl export golden.fs"

# The data sheet has Terminate Voltage in subclass 80, and Block A in subclass 57.
exits 0 "bqctl set --yes 'Terminate Voltage=3.123V'"
flash_is 80 48 3123
exits 0 "bqctl serial SN-0042"
flash_is 57 0 $((0x534e))
is "$BAT/serial_number" SN-0042

exits 0 "bqctl flash --yes golden.fs"
flash_is 80 48 3000
is "$BAT/seal_state" sealed
