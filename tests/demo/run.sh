#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh KERNEL BOARD: tell the demo's story, and plot it.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

case $2 in
*bq27* | *bq265*) ;;
*) die "BOARD is one of bq25601+bq27501, bq25601+bq26501, bq26500, bq27530" ;;
esac
mkdir -p "$TOP/out"
out=$TOP/out/demo-$2
"$RIG/guest.sh" "$1" um "$2" "$TOP/tests/demo/story.sh" | tee "$out.log" | sed -un 's/^SAY \?//p'
verdict=$(awk -f "$RIG/verdict.awk" "$out.log")
case $verdict in pass*) ;; *) die "the demo went wrong: $verdict" ;; esac
awk -v board="$2" -f "$TOP/tests/demo/plot.awk" "$out.log" >"$out.svg"
echo "Plot: out/demo-$2.svg"
