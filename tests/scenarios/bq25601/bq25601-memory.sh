# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Fail the n-th allocation of a bq25601's probe, for every n.
# boards: bq25601
# long
# dt: &charger { #cooling-cells = <2>; usb-otg-vbus { }; };

. "$SCENARIOS/bq25601.inc"
start
plug
put /sys/kernel/debug/failslab/ignore-gfp-wait N
put /sys/kernel/debug/failslab/verbose 0

n=0 refused=0 wrong=''
while unbind && [ $((n += 1)) -le 2000 ]; do
	# Opened first, since opening allocates too.
	# shellcheck disable=SC2094
	exec 3>"$DRIVER"/bind 4>/proc/self/fail-nth 5</proc/self/fail-nth
	echo $n >&4
	echo "$CLIENT" >&3 && status=0 || status=1
	read -r left <&5
	echo 0 >&4
	exec 3>&- 4>&- 5<&-
	[ "$left" = 0 ] || break
	peek "$PS"/bq25601-charger-0/model_name
	case $status:$V in
	0:bq25601) ;;
	1:unreadable) refused=$((refused + 1)) ;;
	*) wrong="$wrong $n" ;;
	esac
done 2>/dev/null
within "allocations in probe" $n 50 2000
within "probes that failed" $refused 20 $n
same "half-done probes" "$wrong" ""
rebind
programmed 4176000 960000 1
is "$CHG/status" Charging
