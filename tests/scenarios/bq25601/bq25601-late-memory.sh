# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A late charger whose supply cannot be registered keeps the cell's limits, and tries again.
# boards: bq25601+bq27501
# long

. "$SCENARIOS/bq25601.inc"
FAILSLAB=/sys/kernel/debug/failslab
sim bq25601/thermistor 0 temp 500
soc 30
load bq25601_charger
supplies
plug
knobs $FAILSLAB ignore-gfp-wait N verbose 0

# answer_late BYTES: the chip answers after probe, and the allocation after so many bytes fails.
answer_late() {
	unbind
	chip absent 1
	try_bind || fail "probe"
	chip absent 0
	knobs $FAILSLAB space "$1" times 1
	# Opened first, since opening allocates too.
	exec 3>$FAILSLAB/probability 4>"$SIMS"/sleep_ms
	echo 100 >&3
	echo 1500 >&4
	echo 0 >&3
	exec 3>&- 4>&-
}

follows_gauge() {
	load bq275xx_battery
	becomes "$CHG/charge_limit_reason" hot 3
	unload bq275xx_battery
}

bytes=0 retried=0 unlimited='' missing=''
while [ $bytes -lt 400000 ]; do
	answer_late $bytes
	get $FAILSLAB/times
	[ "$V" = 0 ] || break
	if [ ! -d "$CHG" ]; then
		retried=$((retried + 1))
		get "$CHIP/vreg_uv" && limits=$V
		get "$CHIP/ichg_ua"
		[ "$limits" -le 4176000 ] && [ "$V" -le 480000 ] || unlimited="$unlimited $bytes"
		wait_s 3
		[ -d "$CHG" ] || missing="$missing $bytes"
		# Loading the gauge's driver is slow, so only some of the retries meet it.
		[ $((retried % 16)) != 1 ] || follows_gauge
	fi
	bytes=$((bytes + 256))
done
within "bytes that a late try allocates" $bytes 2000 399999
within "registrations that failed" $retried 10 1000
same "failures that left the limits unset" "$unlimited" ""
same "failures that were not made good" "$missing" ""
logged "cannot register the supply .*will keep trying" 1
