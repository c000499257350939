# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Pack manufacture: the commands, with a fault at each transfer.
# boards: bq26500 bq26501
# long
# timeout: 400
. "$SCENARIOS/bq2650x.inc"

sim load_ma 0
start
COMMAND=$BAT/pack_command
same "pack_command's mode" "$(stat -c %a "$COMMAND")" 644
for junk in 1 reset "ship now" set-nac "set-nac " "set-nac -1" "set-nac 1x" "set-nac 0x10"; do
	refuses "$COMMAND" "$junk"
done
refuses "$COMMAND" "set-nac 2000100" "out of range"
refuses "$COMMAND" "set-nac 4294967295" "out of range"
ran "nothing was commanded" "0 0 0 0 0"

put "$COMMAND" "set-nac 600000"
is "$G/nac" 4000
becomes "$BAT/charge_now" 600000 3
# 0x0fcc counts, which omap_hdq cannot send.
nac=4044
[ "$HDQ_MASTER" != omap_hdq ] || nac=4043
put "$COMMAND" "set-nac 606600"
is "$G/nac" $nac

# With POR set and the pin an input, a plain read-modify-write would send 0xcc.
pack por 1
wait_s 2
put "$COMMAND" partial-reset
ran "after partial-reset" "2 0 1 0 0"
is "$G/nac" $nac
is "$BAT/power_on_resets" 1
is "$BAT/capacity_learnt" 1

put "$COMMAND" full-reset
ran "after full-reset" "2 0 1 1 0"
becomes "$BAT/capacity_learnt" 0 3
is "$BAT/charge_full" 1996800
is "$BAT/present" 1
put "$COMMAND" "set-nac 400000"
becomes "$BAT/capacity" 20 3
pack nac_writes 2

put "$COMMAND" ship
wait_s 30
is "$G/shipped" 0
sim present 0
wait_s 17
is "$G/shipped" 1
refuses "$COMMAND" full-reset "No such device"
sim present 1
ran "after ship" "2 0 1 1 1"

pack command_ms 1500
put "$COMMAND" "set-nac 300000"
is "$G/nac" 2000
pack command_ms 60000
refuses "$COMMAND" ship "timed out"
pack command_ms 20
wait_s 1
ran "a command that timed out was withdrawn" "3 0 1 1 1"

# sweep COMMAND RAN: with each fault at each transfer, it runs once or fails, and nothing else runs.
sweep() {
	wait_s 5
	pack transfers 0
	put "$COMMAND" "$1"
	get "$G/transfers"
	last=$((V < 36 ? V : 36))
	for fault in $faults; do
		wrong=
		for n in $(seq $last); do
			wait_ms 2100
			pack nac_writes 0 dones 0 partial_resets 0 full_resets 0 ships 0 nac 5
			spoil "$fault" "$n"
			if { echo "$1" >"$COMMAND"; } 2>/dev/null; then result=ok; else result=failed; fi
			mend
			commands
			case $result:$V in "ok:$2" | "failed:$2" | "failed:0 0 0 0 0") ;; *)
				wrong="$wrong $n:$result:$V" ;;
			esac
			get "$G/nac"
			case $V in 0 | 5 | 4000) ;; *) wrong="$wrong $n:nac=$V" ;; esac
			get "$G/mode"
			[ $((V & 0x3b)) = 0 ] || wrong="$wrong $n:mode=$V"
		done
		same "$1, fault $fault at each of $last transfers" "$wrong" ""
	done
}

pack learnt 1
faults='lost data command'
sweep "set-nac 600000" "1 0 0 0 0"
faults='zeros burst'
sweep ship "0 0 0 0 1"
faults=data
sweep partial-reset "0 0 1 0 0"
faults='lost command'
sweep full-reset "0 0 0 1 0"
