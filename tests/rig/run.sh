#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh KERNEL FLAVOUR [GLOB...]: run the KUnit suites and the scenarios, or
# those whose name matches, each in a kernel of its own. Prints KTAP.
# V=1 shows every check. QUICK=1 skips the scenarios marked "# long".
# A skip that is not in tests/expected-skips.txt counts as a failure.
# WORK names a work directory that is already built.
# LIST=1 runs nothing, and prints the names and summaries by folder.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

# One test, called through xargs: --one NAME
if [ "$1" = --one ]; then
	case $2 in
	kunit-*) set -- "$2" bare "$RIG/kunit.sh" SUITE="${2#kunit-}" ;;
	*) set -- "$2" "${2#*@}" "$TOP"/tests/scenarios/*/"${2%@*}.sh" ;;
	esac
	name=$1
	shift
	if [ -n "${QUICK:-}" ] && grep -q '^# long$' "$2"; then
		echo "skip long, and QUICK is set" >"$LOGS/$name.out"
		echo "$name 0"
		exit
	fi
	# User-Mode Linux and the processes that it traces take turns; one core suits them best.
	case $WORK in *-arm) ;; *) taskset -cp "$SLOT" $$ >/dev/null 2>&1 || : ;; esac
	began=$(date +%s)
	"$RIG/boot.sh" "$WORK" "$@" SELFTESTS="$SELFTESTS" DESKTOP="$DESKTOP" ${SEED:+SEED="$SEED"} \
		${COVERAGE:+COVERAGE=1} >"$LOGS/$name.log" 2>&1 || :
	awk -v verbose="${V:-0}" -f "$RIG/verdict.awk" "$LOGS/$name.log" >"$LOGS/$name.out"
	echo "$name $(($(date +%s) - began))"
	exit
fi

kernel=$1 flavour=$2
shift 2

all_tests() {
	if [ "$flavour" != small ]; then
		for file in "$TOP"/tests/kunit/*_test.c; do
			file=${file##*/}
			echo "kunit-${file%_test.c}"
		done
	fi
	# The default list also has the scenarios that run only on another flavour.
	awk -v flavour="$flavour" -v list="${LIST:-}" '
		function flush(  i, n, board) {
			n = split(boards, board)
			wanted = index(" " arch " ", " " flavour " ") || (list && flavour == "um")
			for (i = 1; i <= n && wanted; i++)
				print name "@" board[i]
		}
		FNR == 1 {
			flush()
			name = FILENAME
			gsub(/.*\/|\.sh$/, "", name)
			arch = "um"
			boards = ""
		}
		sub(/^# boards: /, "") { boards = boards " " $0 }
		sub(/^# arch: /, "") { arch = $0 }
		END { flush() }' "$TOP"/tests/scenarios/*/*.sh
}

# A test is named after its file alone, so no two folders may have files of one name.
check_scenarios() {
	for file in "$TOP"/tests/scenarios/*.sh; do
		[ ! -e "$file" ] || die "move ${file#"$TOP"/} into the folder of its subject"
	done
	twice=$(printf '%s\n' "$TOP"/tests/scenarios/*/*.sh | sed 's|.*/||' | sort | uniq -d | xargs)
	[ -z "$twice" ] || die "more than one folder of tests/scenarios has $twice"

	# A scenario that returned before its end would count as passed.
	early=$(awk '
		FNR == 1 || /^}/ { in_function = 0 }
		/^[a-z_0-9]+\(\) \{$/ { in_function = 1 }
		!in_function && !/^[a-z_0-9]+\(\) / && !/^\t*#/ &&
			/(^\t*|(&&|\|\||[;{)]|then|else) )return( |;|$)/ { print FILENAME ":" FNR }
		' "$TOP"/tests/scenarios/*/*.sh)
	[ -z "$early" ] || die "use 'if', 'skip' or 'omit' instead of the return at $early"
}

# expected_skip TEST REASON: whether tests/expected-skips.txt has a line for it.
expected_skip() {
	while read -r where pattern why; do
		# shellcheck disable=SC2254
		case $where in
		'#'* | '') continue ;;
		other-host) ! is_debian_12 || continue ;;
		*) case $release in $where) ;; *) continue ;; esac ;;
		esac
		# shellcheck disable=SC2254
		case $1:$2 in $pattern:$why | $pattern@*:$why) return 0 ;; esac
	done <"$TOP/tests/expected-skips.txt"
	return 1
}

# list_tests TESTS: a line for each of their files. With V=1, a scenario's boards follow it.
list_tests() (
	cd "$TOP/tests"
	names=$1 awk -v verbose="${V:-0}" '
		BEGIN {
			n = split(ENVIRON["names"], test)
			for (i = 1; i <= n; i++) {
				split(test[i], part, "@")
				boards[part[1]] = boards[part[1]] " @" part[2]
			}
		}
		FNR == 1 {
			folder = name = FILENAME
			sub(/\/[^\/]*$/, "", folder)
			gsub(/.*\/|\.sh$/, "", name)
			suite = sub(/_test\.c$/, "", name)
			if (suite)
				name = "kunit-" name
		}
		FNR == (suite ? 2 : 3) && name in boards {
			if (folder != heading)
				print (heading ? "\n" : "") "tests/" folder
			heading = folder
			gsub(/^(#|\/\*) | \*\/$/, "")
			printf "  %-26s %s\n", name, $0
			if (verbose == 1 && !suite)
				printf "  %-26s%s\n", "", boards[name]
		}
		/^# arch: / && !/ um( |$)/ && name in boards {
			printf "  %-26s (only with ARCH=%s)\n", "", $3
		}' kunit/*_test.c scenarios/*/*.sh
)

check_scenarios
[ $# -gt 0 ] || set -- '*'
tests=$(all_tests | while read -r name; do
	for glob; do
		# shellcheck disable=SC2254
		case $name in $glob | $glob@*) echo "$name" && break ;; esac
	done
done)
[ -n "$tests" ] || die "no test matches '$*'; 'make list' names them"
[ -z "${LIST:-}" ] || { list_tests "$tests" && exit; }

need_guest "$flavour"
WORK=${WORK:-$("$RIG/modules.sh" "$kernel" "$flavour")}
LOGS=$WORK/logs
release=$(cat "$WORK/kernel/include/config/kernel.release")
SELFTESTS=$WORK/kernel/source/tools/testing/selftests
DESKTOP=
if is_debian_12; then
	[ -d "$SELFTESTS/power_supply" ] || SELFTESTS=$("$RIG/source.sh" 6.12)/tools/testing/selftests
	case $tests in *upower-current* | *udev-*) DESKTOP=$("$RIG/desktop.sh") ;; esac
fi
export WORK LOGS SELFTESTS DESKTOP
mkdir -p "$LOGS"

echo "KTAP version 1"
echo "# $(basename "$(readlink "$WORK/kernel")"), consoles in $LOGS"
echo "1..$(echo "$tests" | wc -l)"
echo "$tests" | xargs -P "$JOBS" --process-slot-var=SLOT -n 1 "$0" --one | {
	n=0 passed=0 failed=0 skipped=0
	while read -r name seconds; do
		n=$((n + 1))
		# Of a failed test, only what went wrong.
		sed '$d' "$LOGS/$name.out" | if [ "${V:-0}" = 1 ]; then cat; else grep -v '^    ok ' || :; fi
		verdict=$(tail -n 1 "$LOGS/$name.out")
		case $verdict in
		skip*)
			expected_skip "$name" "${verdict#* }" ||
				verdict="fail a skip that tests/expected-skips.txt lacks: ${verdict#* }"
			;;
		esac
		case $verdict in
		pass*) echo "ok $n $name # ${verdict#* } checks, $seconds s" && passed=$((passed + 1)) ;;
		skip*) echo "ok $n $name # SKIP ${verdict#* }" && skipped=$((skipped + 1)) ;;
		*) echo "not ok $n $name # ${verdict#* }" && failed=$((failed + 1)) ;;
		esac
	done
	failed=$(($(echo "$tests" | wc -l) - passed - skipped))
	summary $passed $failed $skipped
}
