# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bqctl's help, its options and its completion agree with each other and with its manual page.

. "$TOP/tests/rig/lib.sh"
export ASAN_OPTIONS=detect_leaks=0

# options_of COMMAND
options_of() {
	"$BQCTL" "$1" --help | grep -oE '^  (-., |    )--[a-z-]+' | sed 's/.*--/--/'
}

# completes WORD...: the last word is the one at the cursor.
completes() {
	# shellcheck disable=SC2016
	bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
		_bqctl "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"' \
		"$TOP/tools/bqctl/bqctl.bash" "$BQCTL" "$@"
}

sed 's/\\-/-/g' "$TOP/tools/bqctl/bqctl.8" >manual
commands=$("$BQCTL" --help | sed -n 's/^  \([a-z][a-z-]*\)  .*/\1/p')
all_options=$(for name in $commands; do options_of "$name"; done | sort -u)
within "lines of the list of commands" "$("$BQCTL" --help | wc -l)" 20 40
"$BQCTL" >out 2>/dev/null
same "without a command" "$?:$(cat out)" 2:

for name in $commands; do
	"$BQCTL" "$name" --help >help
	check "$name has an example" grep -q "^Example: bqctl $name" help
	check "the help of $name fits a terminal" not grep -q '.\{81\}' help
	check "the manual page has $name" grep -qE "^\.B[IR]? \"?$name" manual
	# With --help last, the example is parsed and not run.
	eval "set -- $(sed -n 's/^Example: bqctl //p' help)"
	"$BQCTL" "$@" --help >out 2>&1
	check "the example of $name" cmp out help
	own=$(options_of "$name" | xargs)
	for option in $all_options; do
		case " $own --gauge --keys --yes " in *" $option "*) continue ;; esac
		"$BQCTL" "$name" "$option" 1 >out 2>&1
		same "$name $option" "$?:$(cut -d ';' -f 1 out)" "2:bqctl: $name does not take $option"
	done
done
for option in $all_options; do
	check "the manual page has $option" grep -qF -- "$option" manual
done
for name in status check selftest show diff flash; do
	check "$name takes --json" test -n "$(options_of $name | grep -x -- --json)"
done

same "commands that begin with se" "$(completes se)" "selftest setup serial set"
same "options of export" "$(completes export --r)" --raw
same "options after others" "$(completes --yes flash golden.fs --f)" "--firmware --force"
same "what calibrate measures" "$(completes calibrate o)" offsets
same "a file is left to bash" "$(completes flash '')" ""

image=$TOP/tests/released/format-1-bq27501.fs
same "an abbreviation, before the command" "$("$BQCTL" --im "$image" show design-capacity)" \
	"$("$BQCTL" show design-capacity --image="$image")"
same "show --json" "$("$BQCTL" show --json --image "$image" design-capacity | sed -n 2p)" \
	'  {"name": "Design Capacity", "value": 2000, "unit": "mAh", "range": "0 to 32767", "kind": "product"}'
cp "$image" changed.fs
"$BQCTL" set --image changed.fs taper-current=123 >/dev/null
"$BQCTL" diff --json "$image" changed.fs >out
same "diff --json" "$?:$(sed -n '2,$p' out)" '1:  {"name": "Taper Current", "subclass": 36, "offset": 2, "a": "100", "b": "123", "unit": "mA"}
], "equal": false}'
same "flash --check --json" "$("$BQCTL" flash --check --json changed.fs)" \
	'{"file": "changed.fs", "format": "flashstream", "replaces": "blocks", "checks_for": "bq27501", "checks_for_firmware": "1.20", "sets_keys": false}'
same "an error leaves no half of a document" "$("$BQCTL" show --json --image "$image" colour 2>/dev/null)" ""
