# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Thirty days of use: memory, events and the log stay bounded.
# boards: all
# long
# timeout: 400

. "$SCENARIOS/all.inc"
start_all
everywhere tick_ms 300000 soc_ppm 850000

day() {
	everywhere load_ma 70
	wait_s $((9 * 3600))
	everywhere adapter 2
	wait_s 3000
	everywhere adapter 0 load_ma 5
	suspend_for $((15 * 3600 - 3000))
	wait_s 5
}

day
log_mark
days=1
while [ $((days += 1)) -le 30 ]; do
	day
done
now_ms
within days $((V / 86400000)) 30 30
all_say Discharging
same "log lines of the drivers" "$(dmesg | grep -Ec 'bq2|w1')" 0

# About 40 % down and up each day: one event a percent, and a few for the plugs.
for supply in bq26501-0 bq27501-0 bq27530-0; do
	events $supply
	within "events a day of $supply" $((V / 30)) 30 110
done
for supply in bq25601-charger-0 bq25601-charger-1 bq27530-charger-0; do
	events $supply
	within "events a day of $supply" $((V / 30)) 2 12
done
