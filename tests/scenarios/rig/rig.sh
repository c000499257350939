# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The simulated cell follows Ohm's law and counts charge, also through a suspend.
# boards: bare

soc 60
is "$SIM"/current_ua -200000
between "$SIM"/voltage_uv 3879000 3880000
wait_s 3600
between "$SIM"/soc_ppm 499900 500100
later 600000 load_ma 0
check "suspend" suspend_for 1800
within "ms asleep" "$V" 1799000 1802000
between "$SIM"/soc_ppm 483000 483600
plug
is "$SIM"/current_ua 1000000
dt_set /battery precharge-current-microamp 1
dt_del /battery precharge-current-microamp
check "a property can be removed" absent /proc/device-tree/battery/precharge-current-microamp
at_power_off adapter 2
