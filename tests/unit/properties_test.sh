# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq-check's lists of properties are those of the bindings.

. "$TOP/tests/rig/lib.sh"
. "$TOP/tests/released/list.sh"
eval "$(sed -n "/^[A-Z0-9_]*_PROPERTIES='/,/'\$/p" "$TOP/tools/bq-check")"

# lacking_in WORDS: reads names, and prints those that WORDS lacks.
lacking_in() {
	grep -vxF "$(echo "$1" | xargs -n 1)" | xargs
}

# agrees BINDING LIST: bq-check accepts the names with these beginnings by a pattern.
agrees() {
	bound=$(list_properties | sed -n "s/^property $1.yaml //p" | grep -v '^interrupt')
	check "$1 has properties" test -n "$bound"
	same "of $1, unknown to bq-check" "$(echo "$bound" | lacking_in "$COMMON_PROPERTIES $2")" ""
	same "known to bq-check, and not in $1" "$(echo "$2" | xargs -n 1 | lacking_in "$bound")" ""
}

agrees ti,bq25601 "$CHARGER_PROPERTIES"
agrees ti,bq27501 "$I2C_GAUGE_PROPERTIES"
agrees ti,bq26500 "$HDQ_GAUGE_PROPERTIES"
