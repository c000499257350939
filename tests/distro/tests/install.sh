# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# DKMS has built the drivers for the stock kernel, and udev applies /etc/default/bq-power.

run "dkms status -k \$(uname -r)"
says '^bq-power/.*: installed'
for module in bq25601_charger bq275xx_battery bq2650x_battery hdq_tty bq_board; do
	run "modinfo -n $module"
	says /updates/dkms/
done

run "printf '%s\n' BQ_START_THRESHOLD=60 BQ_END_THRESHOLD=70 BQ_INPUT_LIMIT_UA=1500000 \
	>/etc/default/bq-power"
load_board
is "$BAT/charge_control_start_threshold" 60
is "$BAT/charge_control_end_threshold" 70
put "$SIM/soc_ppm" 500000
plug
charger vreg_uv "$FULL_UV" ichg_ua "$FULL_UA" iindpm_ua 1500000 enabled 1

note "the packages leave nothing that keeps the kernel's own drivers from loading"
run "modprobe -r bq_board; dpkg --remove bqctl bq-power-dkms"
prints "find /lib/modules/*/updates /etc/modprobe.d -name '*bq*' -o -name 'hdq*' 2>/dev/null" ""
