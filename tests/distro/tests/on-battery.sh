# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# UPower and systemd know whether the board is on battery.

put "$SIM/soc_ppm" 600000
load_board
upower_says daemon on-battery yes
upower_says bq27501-0 state discharging
upower_says bq27501-0 percentage 60%
exits 1 "PATH=\$PATH:/lib/systemd systemd-ac-power"

plug
upower_says daemon on-battery no
upower_says bq27501-0 state charging
exits 0 "PATH=\$PATH:/lib/systemd systemd-ac-power"
