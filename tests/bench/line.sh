# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest: the manual's script for the production line, on a new gauge.
# timeout: 300

. "$SCENARIOS/bqctl.inc"
soc 50
start
bq 0 setup
bq 0 export golden.fs
echo "5a174c3b 0e6d91c2" >product.keys
factory
gauge error_mv 30 error_temp -25
check "probe" rebind
plug
wait_s 15

make_meter
now_ms && began=$V
check "the line" sh "$TOP/Documentation/examples/production-line.sh" golden.fs product.keys SN-1 \
	./meter
now_ms
echo "FIGURE ours|production line: one bq27501, ms|$((V - began))"
