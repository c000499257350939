#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# run.sh [SECONDS|ci]: fuzz the module's FlashStream parser on the host, by
# default for a minute. "ci" is a short run that is the same every time.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

here=$TOP/tests/fuzz
work=$CACHE/fuzz/$(echo "$TOP" | cksum | cut -d ' ' -f 1)
corpus=$work/corpus
case ${1:-60} in
ci)
	corpus=$work/ci
	rm -rf "$corpus"
	set -- -seed=1 -runs=200000
	;;
0* | *[!0-9]*) die "expected a number of seconds or 'ci', not '$1'" ;;
*) set -- -max_total_time="${1:-60}" ;;
esac

need clang libclang-rt-dev
mkdir -p "$corpus"
clang -g -O1 -Wall -Werror -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-I "$TOP/tools/bqctl" -o "$work/flashstream" "$here/flashstream.c"

if "$work/flashstream" "$@" -max_len=2048 -artifact_prefix="$work/" "$corpus" "$here/seeds" \
	>"$work/log" 2>&1; then
	tail -n 2 "$work/log" | sed 's/^/# /'
	summary 1 0 0
else
	tail -n 40 "$work/log"
	summary 0 1 0
fi
