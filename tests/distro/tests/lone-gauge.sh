# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A gauge without a linked charger does not put the board on battery when its charge ends.

# The charger is there all the same. It runs on its own, and /CE ends its charge.
put "$SIM/adapter" 2 "$SIM/soc_ppm" 900000
run "modprobe bq_board bus=bq-sim chips=bq27501"
is "$BAT/status" Charging
upower_says daemon on-battery no

put "$SIM/bq25601/ce_high" 1
is "$BAT/current_now" 0
is "$BAT/status" "Not charging"
run "systemctl restart upower"
upower_says daemon on-battery no
exits 0 "PATH=\$PATH:/lib/systemd systemd-ac-power"

put "$SIM/adapter" 0
is "$BAT/status" Discharging
exits 1 "PATH=\$PATH:/lib/systemd systemd-ac-power"
