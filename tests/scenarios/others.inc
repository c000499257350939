# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scenarios whose board has a chip for one of the kernel's own drivers.

# load_other: load that driver, or skip. Sets $OTHER_MODULE, $OTHER to the directory of
# its supply, and $CHIP to that of the model's knobs.
# A gauge's supply appears only once the charger that its node names has a driver.
load_other() {
	CHIP=$SIM/other
	case $BOARD in
	*adp5061*) OTHER_MODULE=adp5061 OTHER=$PS/adp5061 ;;
	*bq24190*) OTHER_MODULE=bq24190_charger OTHER=$PS/bq24190-charger ;;
	*bq24735*) OTHER_MODULE=bq24735-charger OTHER=$PS/bq24735@0-0009 ;;
	*bq25619*) OTHER_MODULE=bq256xx_charger OTHER=$PS/bq256xx-charger ;;
	*bq256xx*) OTHER_MODULE=bq256xx_charger OTHER=$PS/bq256xx-charger CHIP=$SIM/bq25601 ;;
	*bq25890*) OTHER_MODULE=bq25890_charger OTHER=$PS/bq25890-charger-0 ;;
	*bq25980*) OTHER_MODULE=bq25980_charger OTHER=$PS/bq25980-charger ;;
	*cw2015*) OTHER_MODULE=cw2015_battery OTHER=$PS/cw2015-battery ;;
	*ltc2941*) OTHER_MODULE=ltc2941-battery-gauge OTHER=$PS/battery ;;
	*max17042*) OTHER_MODULE=max17042_battery OTHER=$PS/max170xx_battery ;;
	*max17048*) OTHER_MODULE=max17040_battery OTHER=$PS/battery ;;
	*max77976*) OTHER_MODULE=max77976_charger OTHER=$PS/max77976-charger ;;
	*rt9467*) OTHER_MODULE=rt9467-charger OTHER=$PS/rt9467-charger ;;
	*rt9471*) OTHER_MODULE=rt9471 OTHER=$PS/rt9471-0-0053 ;;
	*sbs*) OTHER_MODULE=sbs-battery OTHER=$PS/sbs-0-000b ;;
	*) fail "$BOARD has a chip for another driver" && return ;;
	esac
	grep -q "/$OTHER_MODULE\.ko:" "$MODULES"/lib/modules/*/modules.dep ||
		skip "this kernel has no $OTHER_MODULE"

	[ "$CHIP" = "$SIM/other" ] || knobs "$CHIP" thermistor 0 lenient 1
	load "$OTHER_MODULE"
	wait_s 1
	# Linux 6.1 does not number this supply.
	[ ! -d "$PS/bq25890-charger" ] || OTHER=$PS/bq25890-charger
}

# writable ATTRIBUTE: whether the loaded driver has that control in this kernel.
writable() {
	must_exist "$OTHER/type" && [ "$(stat -c %a "$OTHER/$1" 2>/dev/null)" = 644 ]
}
