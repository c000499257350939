# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# After a kill at any point, the next command leaves the board as the owner had set it.
# boards: bq25601+bq27501
# long
# timeout: 900

. "$SCENARIOS/selftest.inc"
seed=${SEED:-31}

# settings: in $V, all that a command changes for a while, and must put back.
settings() {
	_all=
	for _file in "$SIM"/bq25601/reg0[0-7] "$PS"/*/charge_behaviour "$PS"/*/charge_limit_reason \
		"$PS"/*/constant_charge_current "$PS"/*/charge_control_*_threshold \
		"$BAT/seal_state" "$UPLOAD/status" "$UPLOAD/loading" "$DEBUG/image_blocks"; do
		get "$_file"
		# Writing the keys takes full access, which an open gauge then keeps.
		[ "$V" != full-access ] || V=unsealed
		_all="$_all ${_file##*/}=$V"
	done
	V=$_all
}

# kills COUNT MS ARGUMENT...: COUNT runs, each killed at a seeded point in its own share of MS.
kills() {
	count=$1 span=$2 undone=0
	shift 2
	for n in $(seq 0 $((count - 1))); do
		soc 35
		wait_s 3
		settings && before=$V
		seed=$(((seed * 1103515245 + 12345) % 2147483648))
		ms=$(((n * span + seed / 256 % span) / count + 1))
		bqctl "$@" >killed 2>&1 </dev/null &
		wait_ms $ms
		kill -KILL $! 2>/dev/null
		wait $! 2>/dev/null
		bqctl status >out 2>&1
		! grep -q "an interrupted 'bqctl $1' had left" out || undone=$((undone + 1))
		wait_s 4
		settings
		if [ "$V" = "$before" ]; then pass "$1, killed at $ms ms"; else
			fail "$1, killed at $ms ms" "'$before' became '$V'"
		fi
	done
	same "notes that are left" "$(ls /run/bqctl)" ""
}

begin
put "$BAT/charge_control_end_threshold" 90
put "$BAT/charge_control_start_threshold" 70
bq 0 export --raw before.fs
echo "5a174c3b 0e6d91c2" >new.keys

kills 24 72000 selftest --yes
within "runs of selftest that had left a change" $undone 4 24
kills 6 60000 calibrate offsets --yes
within "runs of calibrate that had left a change" $undone 5 6
kills 6 12000 learn --yes
within "runs of learn that had left a change" $undone 4 6
kills 4 3000 setup
kills 4 3000 serial --yes SN1
kills 4 3000 set --yes taper-voltage=90
kills 4 3000 export --raw raw.fs
kills 8 14000 flash --yes --force before.fs
kills 4 3000 update --yes before.fs
kills 4 12000 finish --yes

note "change-keys seals an open gauge for its test, and the same command completes it"
put "$DEBUG/command" unseal
kills 1 2000 change-keys --yes new.keys
bq 0 change-keys --yes new.keys
put "$DEBUG/command" seal
put "$DEBUG/command" unseal
kills 8 8000 change-keys --yes new.keys
within "runs of change-keys that had left the gauge sealed" $undone 1 8

note "a setting that the owner has made since the kill stays"
bqctl selftest --yes >killed 2>&1 &
becomes "$SIM/bq25601/ichg_ua" 480000 150 500
wait_s 1
kill -KILL $!
wait $! 2>/dev/null
put "$CHG/constant_charge_current" 240000
bq 0 status
says "had changed constant_charge_current of .* from 960000; the newer 240000 stays"
is "$CHG/constant_charge_current" 240000
