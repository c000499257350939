# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scenarios of bqctl.

. "$SCENARIOS/bq275xx.inc"
cd "$TMPDIR" || exit

# bq STATUS ARGUMENT...: it ends with that status. All its output is in the file "out".
bq() {
	_status=$1
	shift
	bqctl "$@" >out 2>&1 </dev/null
	same "bqctl $*" $? "$_status"
}

# says REGEX
says() {
	if grep -Eq -- "$1" out; then pass "it says '$1'"; else fail "it says '$1'" "$(xargs -0 <out)"; fi
}

# make_meter: the program ./meter of a production line's fixture, which reads the true cell.
make_meter() {
	cat >meter <<END
#!/bin/sh
case \$1 in
voltage) echo "\$((\$(cat $SIM/voltage_uv) / 1000)) mV" ;;
temperature) echo "\$((\$(cat $SIM/temp) / 10)) C" ;;
esac
END
	chmod +x meter
}
