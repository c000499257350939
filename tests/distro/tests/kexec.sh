# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A kexec hands a hot cell over with the rescue setting, and does not enter ship mode.

load_board
plug
put "$SIM/temp" 500
is "$CHG/charge_limit_reason" hot
put "$CHG/ship_mode" armed

run "kexec --load /boot/vmlinuz-* --initrd=\$(ls /boot/initrd.img-*) --reuse-cmdline"
booting run "(sleep 1; systemctl kexec) >/dev/null 2>&1 &"
has_logged 'Starting new kernel' 0 || fail "the boot was a kexec"

note "the new kernel has not loaded the drivers yet"
charger vreg_uv "$RESCUE_UV" ichg_ua "$RESCUE_UA" enabled 1 ship 0
load_board
is "$CHG/charge_limit_reason" hot
charger enabled 0
put "$SIM/temp" 250
charger vreg_uv "$FULL_UV" ichg_ua "$FULL_UA" enabled 1
