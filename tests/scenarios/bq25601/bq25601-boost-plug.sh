# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A boost that stays on in sleep blocks a charge, so a plug has to wake the system, or probe warns.
# boards: bq25601
# dt: &charger { wakeup-source; usb-otg-vbus { regulator-always-on; }; };

. "$SCENARIOS/bq25601.inc"
soc 20
sim load_ma 5
start
logged "a plug charges nothing until the system wakes" 0
is "$CHIP/boost_uv" 5150000

later 60000 adapter 2
suspend_for 10800
within "ms asleep" "$V" 59000 65000
wait_s 3
suspend_for 10800
between "$SIM/soc_ppm" 950000 1010000

note "without an interrupt, nothing wakes the system"
dt_del "$NODE" interrupts-extended
rebind
logged "a plug charges nothing until the system wakes" 1
