# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Once it is enabled, bq-watch runs the owner's command, and powers off on an adapter that is too weak.

prints "systemctl is-enabled bq-watch" disabled
run "systemctl preset bq-watch"
prints "systemctl is-enabled bq-watch" disabled
put "$SIM/soc_ppm" 500000
load_board

note "a command of the owner's, with quotes in it"
run "printf '%s\n' BQ_LOW_PERCENT=5 \"BQ_LOW_COMMAND='echo \\\"a  b\\\" >/run/low'\" >/etc/default/bq-power"
run "systemctl enable --now bq-watch"
prints "bqctl report | grep -c '^bq27501-0: watched'" 1
run "grep VmHWM /proc/\$(systemctl show -P MainPID bq-watch)/status | tr -cd 0-9"
[ "$OUT" -lt 2048 ] || fail "it takes less than 2 MB" "It takes $OUT kB."
pass "it takes $OUT kB"

put "$SIM/soc_ppm" 40000
is "$BAT/capacity" 4
run "echo change >$BAT/uevent; sleep 20"
is /run/low "a  b"

put "$SIM/soc_ppm" 500000 "$SIM/load_ma" 900 "$SIM/adapter_ma" 300 "$SIM/adapter" 1
run "echo BQ_LOW_PERCENT=5 >/etc/default/bq-power; systemctl restart bq-watch"
is "$CHG/online" 1
upower_says daemon on-battery no
run "cat $BAT/capacity; echo 40000 >$SIM/soc_ppm; sleep 2; echo change >$BAT/uevent"
within_s 180 machine_is shutdown || fail "the guest powers off"
pass "the guest powers off"

booting switch_on
run "bqctl report"
says "Stops on a low battery: 2"
