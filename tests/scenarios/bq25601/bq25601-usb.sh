# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On a real USB port: a host's 500 mA, a late or tied PSEL, lost interrupts, and extcon.
# boards: bq25601
# dt: &charger { input-current-limit-microamp = <2000000>; };

. "$SCENARIOS/bq25601.inc"

cables() {
	same "cables" "$(sed -n 's/=1$//p' /sys/class/extcon/extcon*/state | xargs)" "$1"
}

# from SOURCE UA CABLES
from() {
	unplug
	wait_s 1
	cables ""
	sim adapter "$1"
	wait_s 4
	is "$CHIP/iindpm_ua" "$2"
	cables "$3"
}

note "the limit that probe finds stays until the next plug, within the node's"
plug_usb
wait_s 1
chip reg00 0x17
start
is "$CHIP/iindpm_ua" 2000000
cables "USB SDP"
from 2 2000000 DCP
from 1 500000 "USB SDP"

note "what a gadget asks for"
for ua in 2000:100000 0:100000 900000:900000; do
	put "$CHG/input_current_limit" "${ua%:*}"
	is "$CHIP/iindpm_ua" "${ua#*:}"
done

note "PSEL settles after the chip has read it"
chip psel_lag_ms 1500
from 2 2000000 DCP
is "$CHG/usb_type" DCP
unplug
wait_s 1
plug
wait_s 1
put "$CHG/input_current_limit" 100000
wait_s 5
is "$CHIP/iindpm_ua" 100000
chip psel_lag_ms 0

note "lost interrupts, with nobody reading"
from 2 2000000 DCP
chip int_open 1 por 1
# The kernel rounds a timer of 60 s up by as much as 5.12 s.
wait_s 66
programmed 4176000 960000 1
put "$CHG/charge_behaviour" inhibit-charge
wait_s 5
unplug
wait_s 480
cables ""
is "$CHIP/enabled" 1
chip int_open 0

note "PSEL tied"
dt_set "$NODE" ti,psel-tied
rebind
from 1 2000000 USB
is "$CHG/usb_type" Unknown
from 2 2000000 USB
