# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With the manual's settings, UPower powers the PC off at a low battery.

run "printf '%s\n' $(sed "s/.*/'&'/" "$TOP/Documentation/examples/UPower.conf" | tr '\n' ' ') \
>/etc/UPower/UPower.conf; systemctl restart upower"
put "$SIM/soc_ppm" 500000
load_board
upower_says daemon on-battery yes
run "echo 40000 >$SIM/soc_ppm; sleep 2; echo change >$BAT/uevent"
within_s 180 machine_is shutdown || fail "the guest powers off"
pass "the guest powers off"
