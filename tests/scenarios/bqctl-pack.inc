# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios in which bqctl programs a pack.

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/bq2650x.inc"

# holds BYTES PULSES: the model's EEPROM, and the pulses that it has had since the last call.
holds() {
	_bytes=
	for _knob in ilmd sedvf sedv1 islc dmfsd taper pkcfg id3 dcomp tcomp; do
		get "$G/$_knob"
		_bytes="$_bytes $V"
	done
	# shellcheck disable=SC2086
	same "the EEPROM" "$(printf ' %02x' $_bytes)" " $1"
	is "$G/pulses" "$2"
	pack pulses 0
}
