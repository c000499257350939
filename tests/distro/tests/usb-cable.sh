# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A flat pack on an FTDI cable is not the PC's battery, unless the owner says so.

# attach [OPTION...]
attach() {
	run "modprobe bq_sim_usb device=cable"
	prints "ls /dev/ttyUSB0" /dev/ttyUSB0
	run "(bqctl attach $* /dev/ttyUSB0 bq26500 20mOhm; echo status \$?) >attach.log 2>&1 &"
	is "$GAUGE/present" 1
}

pull_cable() {
	run "rmmod bq_sim_usb"
	prints "tail -n 1 attach.log" "status 0"
	prints "ls $PS" ""
}

GAUGE=$PS/bq26500-0

# The simulated cell rests at 3.9 V at 60 %, and the gauge reports whole millivolts.
put "$PACK/load_ma" 0 "$PACK/soc_ppm" 600000
attach --scope system
is "$GAUGE/model_name" bq26500
is "$GAUGE/voltage_now" 3900000
is "$GAUGE/scope" System
upower_says bq26500-0 'power supply' yes
pull_cable

put "$PACK/soc_ppm" 15000 "$PACK/load_ma" 100 "$PACK/bq26500/learnt" 1
attach
is "$GAUGE/scope" Device
is "$GAUGE/status" Discharging
is "$GAUGE/capacity" 1
upower_says bq26500-0 'power supply' no
upower_says daemon on-battery no
prints "upower -i /org/freedesktop/UPower/devices/DisplayDevice | sed -n 's/ *warning-level: *//p'" \
	none
exits 0 "PATH=\$PATH:/lib/systemd systemd-ac-power"
pull_cable
is "$PACK/bq26500/bad_pulses" 0
