# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A bq25601D with the ID of a real one and with D+ and D- open, under the in-tree supply's name.
# boards: bq25601d
# dt: &charger { ti,psel-tied; input-current-limit-microamp = <2000000>; };

. "$SCENARIOS/bq25601.inc"
chip reg0b 0x11 dpdm 1 vreg_less_uv 9000 adapter_code 5
start
same "the supply" "${CHG##*/}" bq25601d-charger-0
programmed 4199000 960000 1
plug
wait_s 5
is "$CHG/usb_type" Unknown
is "$CHIP/iindpm_ua" 2000000
logged "has no effect|input limited" 0
check "the other spelling of SG Micro loads the module" \
	grep -q 'Csgm,sgm41511 bq25601_charger' "$MODULES"/lib/modules/*/modules.alias

unload bq25601_charger
load bq25601_charger name=bq256xx-charger
wait_s 1
is "$PS/bq256xx-charger/online" 1
same "supplies" "$(ls "$PS")" bq256xx-charger

unload bq25601_charger
load bq25601_charger name=a/b
same "supplies" "$(ls "$PS")" bq25601d-charger-0
logged "name must have no slash or blank" 1
