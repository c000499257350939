# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The relatives, each beside the in-tree driver on the same model.
# boards: bq25600 bq25600d bq25601d sgm41511
# dt: &i2c { as-bq25601@6b { compatible = "ti,bq25601"; reg = <0x6b>; status = "disabled"; monitored-battery = <&battery>; }; };

. "$SCENARIOS/bq25601.inc"
uv=4176000 maker="Texas Instruments" types="2:DCP:2400000 3:DCP:2400000"
case $BOARD in
bq25600) chip reg0b 0x00 ;;
bq25600d) chip reg0b 0x08 ;;
bq25601d) chip reg0b 0x38 vreg_less_uv 9000 && uv=4199000 ;;
sgm41511) chip reg0b 0x14 && maker="SG Micro" ;;
esac
case $BOARD in
*d) chip dpdm 1 && types="2:CDP:1500000 3:DCP:2400000 5:Unknown:500000 6:Unknown:2100000" ;;
esac

replug() {
	unplug
	wait_s 1
	sim adapter "$1"
	wait_s 4
}

# survey: what the supply $CHG makes of the same writes and sources.
survey() {
	S=
	for write in constant_charge_voltage:4000000 constant_charge_voltage:4150000 \
		constant_charge_current:500000 constant_charge_current:900000 \
		precharge_current:120000 charge_term_current:200000 input_voltage_limit:4400000; do
		put "$CHG/${write%:*}" "${write#*:}"
		get "$CHG/${write%:*}" && S="$S $V"
	done
	for register in 02 03 04; do
		get "$CHIP/reg$register" && S="$S $((V & (register == 2 ? 0x3f : 0xff)))"
	done
	replug 1
	get "$CHG/usb_type" && S="$S $V"
	case $BOARD in *d) ;; *) return ;; esac
	for code in 2 3; do
		chip adapter_code $code
		replug 2
		get "$CHG/usb_type" && S="$S $V"
	done
}

load bq25601_charger
wait_s 1
supplies
same name "${CHG##*/}" "$BOARD-charger-0"
is "$CHG/model_name" "$BOARD"
is "$CHG/manufacturer" "$maker"
programmed $uv 960000 1
for type in $types; do
	chip adapter_code "${type%%:*}"
	replug 2
	is "$CHIP/iindpm_ua" "${type##*:}"
	[ "${type##*:}" -lt 1500000 ] || is "$SIM/current_ua" 960000
	type=${type#*:}
	is "$CHG/usb_type" "${type%:*}"
done
survey
ours=$S

unbind
chip reg0b 0x28
check "another part number is refused" not try_bind
unload bq25601_charger
chip lenient 1 por 1
if [ "$BOARD" = sgm41511 ]; then
	note "the in-tree driver knows it only as a bq25601"
	dt_set "$NODE" status 0
	dt_del /i2c/as-bq25601@6b status
	put /sys/bus/platform/drivers/bq-sim-i2c/unbind i2c
	put /sys/bus/platform/drivers/bq-sim-i2c/bind i2c
fi
load bq256xx_charger
CHG=$PS/bq256xx-charger
survey
same "the in-tree driver's view" "$S" "$ours"
