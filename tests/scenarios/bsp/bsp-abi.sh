# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Every private attribute of every supply has an entry in Documentation/ABI.
# boards: bq25601+bq27501 bq27530 bq25601+bq26501

standard=$(sed -n 's/^\tPOWER_SUPPLY_PROP_\([A-Z_]*\).*/\1/p' \
	"$KERNEL_SOURCE/include/linux/power_supply.h" | tr '\n[:upper:]' ' [:lower:]')
documented=$(sed -n 's|^What:[[:space:]]*/sys/class/power_supply/.*/||p' \
	"$TOP"/Documentation/ABI/* | tr '\n' ' ')

# among WORD WORDS
among() {
	case " $2 " in *" $1 "*) ;; *) false ;; esac
}

has_entry() {
	among "$1" "$documented"
}

start
check "there is a battery" test -n "$BAT"
check "there is a charger" test -n "$CHG"
for file in "$PS"/*/*; do
	name=${file##*/}
	[ ! -f "$file" ] || among "$name" "uevent waiting_for_supplier $standard" ||
		check "${file#"$PS"/} is documented" has_entry "$name"
done

# Some are hidden on these boards.
declared=$(grep -rhoP --include='*.c' 'DEVICE_ATTR\w*\(\K\w+(?=[,)].*;)' "$TOP/drivers")
for name in $declared; do
	check "$name is documented" has_entry "$name"
done
