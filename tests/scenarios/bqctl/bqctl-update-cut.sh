# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# After the system has died at any write of an update, the same command completes it.
# boards: bq27501
# dt: &i2c { clock-frequency = <100000>; };
# long
# timeout: 900

. "$SCENARIOS/bqctl-update.inc"
sim load_ma 0
soc 50
start
make_images
cp new.fs large.fs
bq 0 set --image large.fs design-capacity=3000 qmax-0=2950
check "a disk that outlasts the system" busybox mount -t tmpfs disk /var/lib

# restart: as after a loss of the system's power. The gauge lives on, from its cell.
restart() {
	unbind
	rm -rf /run/bqctl
	gauge fail_count 0 fail_skip 0
	rebind
	wait_s 2
}

# cuts STEP ARGUMENT...: the bus dies after each number of transfers in turn. While the update only
# reads, and once it has written its last block, STEP of them are taken at a time.
cuts() {
	step=$1
	shift
	in_service && restart
	mark transfers && mark flash_writes
	bq 0 update --yes "$@"
	growth transfers && total=$V
	growth flash_writes && blocks=$V
	get "$MODEL/flash_sum" && wanted=$V

	n=0 seen='' opened=0
	while [ $n -lt "$total" ]; do
		in_service && restart
		mark flash_writes
		gauge fail_mode "$ERROR" fail_skip $n fail_count 1000000
		bqctl update --yes "$@" >out 2>&1
		growth flash_writes && written=$V
		restart
		bqctl update --yes "$@" >out 2>&1
		status=$?
		! grep -q "sealed again" out || opened=$((opened + 1))
		get "$MODEL/flash_sum" && sum=$V
		get "$MODEL/access"
		same "cut after $n transfers and $written blocks" "$status $sum $V" "0 $wanted $SEALED"

		# A long step that has passed over the first block is taken back.
		if [ "$written" -gt 0 ] && [ -z "$seen" ] && [ "${fine:-}" != "$*" ]; then
			n=$((n - step - 6)) fine=$*
		elif [ "${fine:-}" = "$*" ] && [ "$written" -lt "$blocks" ]; then
			seen="$seen $written" n=$((n + ${FINE:-1}))
		else
			n=$((n + step))
		fi
	done
	# shellcheck disable=SC2086
	same "numbers of blocks that a cut has left" "$(printf '%s\n' $seen | uniq | wc -l)" "$blocks"
	within "cuts that had left the gauge open" $opened 3 999
}

cuts 14 new.fs
FINE=4 cuts 20 --afresh large.fs
