# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest: prints the interfaces that users rely on, one to a line.

list_modules() {
	for module in bq_power bq25601_charger bq275xx_battery bq2650x_battery bq2650x_loader \
		hdq_uart hdq_tty bq_board; do
		modinfo -b "$MODULES" "$module" | sed -n -e "s/^name: *\(.*\)/module \1/p" \
			-e "s/^parm: *\([a-z_]*\):.*(\(.*\))$/parameter $module \1 \2/p" \
			-e "s/^alias: *of:.*C\([a-z]*,[^C]*\)$/compatible $module \1/p" \
			-e "s/^alias: *\(i2c:.*\)/alias $module \1/p"
	done
}

list_properties() {
	for schema in "$TOP"/dt-bindings/*.yaml; do
		sed -n "/^properties:/,/^[a-z]/s/^  '\{0,1\}\([#a-z][a-z,-]*\)'\{0,1\}:.*/property ${schema##*/} \1/p" \
			"$schema"
	done
}

list_targets() {
	sed -n 's/^\([a-z][a-z_-]*\):.*/target \1/p' "$TOP/Makefile"
}

# Of the supplies on the board "all".
list_files() (
	cd /sys || exit
	for file in class/power_supply/*/* kernel/debug/bq2*/* class/firmware/bq2*/data \
		bus/nvmem/devices/bq2*/nvmem module/bq2*/parameters/*; do
		case $file in */uevent | */waiting_for_supplier) continue ;; esac
		[ ! -f "$file" ] || echo "$file"
	done | xargs stat -c 'file %n %a'
)

list_interfaces() {
	list_modules && list_properties && list_targets && list_files
}
