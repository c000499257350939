# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The chip's steps of self-discharge are no load: a full pack on mains stays Full.
# boards: bq26500 bq25601+bq26501
. "$SCENARIOS/bq2650x.inc"

# No filter, so NOACT never comes; a step every two hours.
pack dmfsd 1
sim load_ma 100 tick_ms 10000
soc 99
start
plug
becomes "$BAT/status" Full 3600
watch 600 60
get "$G/nac" && full=$V
wrong=
for minute in $(seq 250); do
	wait_s 60
	get "$BAT/status" && status=$V && get "$BAT/current_avg"
	case $status:$V in Full:0 | Full:unreadable) ;; *) wrong="$wrong $minute:$status:$V" ;; esac
done
same "readings that are not a full pack's" "$wrong" ""
between "$G/nac" $((full - full * 3 / 512)) $((full - full * 2 / 512 + 2))

unplug
becomes "$BAT/status" Discharging 120
