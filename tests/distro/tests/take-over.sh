# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Where the kernel's own gauge driver binds first, BQ_TAKE_OVER=1 hands the chip over at boot.

driver_is() {
	prints "basename \$(readlink /sys/bus/i2c/devices/*-0055/driver)" "$1"
}

# Like a driver that is built in, this one binds before udev runs, whatever modprobe.d says.
# It reads faster than the data sheet allows, and it knows a bq27500 but no bq27501.
run "cat >/etc/systemd/system/built-in.service <<'END'
[Unit]
DefaultDependencies=no
After=sys-kernel-debug.mount
Before=systemd-modules-load.service systemd-udevd.service sysinit.target
[Service]
Type=oneshot
RemainAfterExit=yes
ExecStart=modprobe bq_sim_pc
ExecStart=sh -c 'cd $SIM/bq27501; echo 1 >lenient; echo $((0x0500)) >device_type'
ExecStart=modprobe --config /dev/null bq27xxx_battery_i2c
ExecStart=modprobe bq_board bus=bq-sim chips=bq25601,bq27500-1
[Install]
WantedBy=sysinit.target
END
systemctl enable built-in.service"

note "installing takes no supply away"
put "$SIM/load_ma" 0 "$SIM/soc_ppm" 600000
run "systemctl start built-in.service; udevadm settle"
driver_is bq27xxx-battery
is "$PS/bq27500-1-0/capacity" 60
exits 1 bq-check
says BQ_TAKE_OVER=1

run "echo BQ_TAKE_OVER=1 >/etc/default/bq-power"
booting run "(sleep 1; systemctl reboot) >/dev/null 2>&1 &"
driver_is bq275xx-battery
is "$PS/bq27500-0/capacity" 60
prints "ls $PS | xargs" "bq25601-charger-0 bq27500-0"

note "the gauge now guards the charger"
put "$SIM/temp" 500
plug
is "$CHG/charge_limit_reason" hot
