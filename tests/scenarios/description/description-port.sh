# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A link to a USB connector leads to its controller, and a link that leads nowhere is named.
# boards: bq25601
# dt: &sim { port { compatible = "bq-power,sim-port"; usb_con: connector { compatible = "usb-c-connector"; }; }; };
# dt: / { nowhere: nowhere { phandle = <0x777>; }; };
# dt: &charger { power-supplies = <&usb_con>; };

. "$SCENARIOS/bq25601.inc"

# link_problems COUNT
link_problems() {
	same "bq-check's complaints of the link" \
		"$(busybox sh "$TOP/tools/bq-check" | grep -c '^PROBLEM.*power-supplies names')" "$1"
}

sim port/current_max 500000
start
plug
wait_s 10
is "$CHIP/iindpm_ua" 500000
logged "no supply that the node names as its port has come" 0
link_problems 0

unplug
dt_set "$NODE" power-supplies 0x777
rebind
plug
wait_s 60
logged "no supply that the node names as its port has come" 1
link_problems 1
