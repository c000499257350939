#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh KERNEL: live the lives of the seeds from FIRST (1) until they make DAYS (1000)
# device-days, and those of seeds.txt. A life fails on any harm that is not nobody's.
# SEED lives that life alone, and prints its story. IN_TREE=1 also runs the kernel's own
# drivers. CHECKED=1 takes the slow kernel with KASAN and lockdep.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

HERE=$TOP/tests/lives

# live WHOSE SEED: boot one life. Its console goes to $LOGS.
live() {
	log=$LOGS/$2.$1
	{ "$LIFE" script "$1" "$2" && echo "check 'the life ends' life live $1 $2"; } >"$log.sh"
	board=$("$LIFE" plan "$1" "$2")
	"$RIG/boot.sh" "$WORK" "${board%% *}" "$log.sh" >"$log" 2>&1 || :
}

# verdict SEED: print "pass", or why the life has failed with our drivers.
verdict() {
	awk -f "$RIG/verdict.awk" "$LOGS/$1.ours" | sed -n '$s/^fail //p' | grep . ||
		awk '/^HARM / && $3 { printf "%s%s %d", n++ ? ", " : "harm: ", $2, $3 }
			END { print n ? "" : "pass" }' "$LOGS/$1.ours"
}

# One life, called through xargs: --one SEED
if [ "$1" = --one ]; then
	# User-Mode Linux and the processes that it traces take turns; one core suits them best.
	taskset -cp "$SLOT" $$ >/dev/null 2>&1 || :
	live ours "$2"
	if [ -n "${IN_TREE:-}" ] && "$LIFE" plan ours "$2" | grep -q '^[^ ]* [0-9]* both '; then
		live in-tree "$2"
	fi
	echo "$2 $(verdict "$2")"
	exit
fi

choose_seeds() {
	if [ -n "${SEED:-}" ]; then
		echo "$SEED"
		return
	fi
	seed=${FIRST:-1} days=0
	while [ "$days" -lt "${DAYS:-1000}" ]; do
		echo "$seed"
		days=$((days + $("$LIFE" plan ours "$seed" | cut -d ' ' -f 2)))
		seed=$((seed + 1))
	done
	sed 's/#.*//' "$HERE/seeds.txt" | xargs -rn 1
}

summary_of() {
	"$LIFE" plan ours "$1" | sed 's/ [0-9]* [a-z]* /, /'
}

# tell_story CONSOLE: the owner's lines, and between them what a live host's drivers have logged.
tell_story() {
	awk '/^DEAD/ { dead = 1 }
		sub(/^STORY /, "") { print; dead = 0 }
		sub(/^\[[ .0-9]*\] /, "") && (/^referee:/ || (!dead && /^(bq2|w1_)[^ ]* [^ ]*:/)) {
			printf "%25s | %s\n", "", $0
		}' "$1"
}

for number in "${SEED:-0}" "${FIRST:-1}" "${DAYS:-1}"; do
	case $number in *[!0-9]*) die "SEED, FIRST and DAYS take whole numbers, and not '$number'" ;; esac
done

flavour=fast
[ -z "${CHECKED:-}" ] || flavour=um
need_guest $flavour
WORK=$("$RIG/modules.sh" "$1" $flavour)
LIFE=$WORK/root/bin/life
LOGS=$WORK/lives
export WORK LIFE LOGS
rm -rf "$LOGS"
mkdir "$LOGS"
gcc -std=gnu11 -O2 -Wall -Wextra -o "$LIFE" "$HERE"/*.c

echo "# The consoles are in $LOGS."
choose_seeds | sort -nu >"$LOGS/seeds"
xargs -P "$JOBS" --process-slot-var=SLOT -n 1 "$0" --one <"$LOGS/seeds" | tee "$LOGS/verdicts" |
	while read -r seed verdict; do
		if [ "$verdict" = pass ]; then
			echo "ok SEED=$seed # $(summary_of "$seed")"
		else
			echo "not ok SEED=$seed # $(summary_of "$seed") # $verdict"
		fi
	done

if [ -n "${SEED:-}" ]; then
	for console in "$LOGS/$SEED.ours" "$LOGS/$SEED.in-tree"; do
		[ ! -f "$console" ] || { printf '\nWith %s:\n' "${console##*.}" && tell_story "$console"; }
	done
fi
awk -f "$HERE/table.awk" "$LOGS"/*.ours
echo "Reports that were compared with the truth: $(cat "$LOGS"/*.ours | grep -c '^REPORT compared')"

# A life that the kernel's own drivers did not get through is left out on both sides.
if [ -n "${IN_TREE:-}" ]; then
	grep -sL '^DAYS ' "$LOGS"/*.in-tree | sed 's|.*/\(.*\)\..*|# in-tree: SEED=\1 did not end|'
	grep -sl '^DAYS ' "$LOGS"/*.in-tree | sed 'p; s/in-tree$/ours/' | tr '\n' '\0' |
		xargs -0r awk -v side_by_side=1 -f "$HERE/table.awk"
fi

passed=$(grep -c ' pass$' "$LOGS/verdicts" || :)
echo
summary "$passed" $(($(wc -l <"$LOGS/seeds") - passed)) 0
