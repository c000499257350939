# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Runs in the guest. "SAY" lines are the timeline, "DATA" lines feed the plot.
# timeout: 300

. "$SCENARIOS/upower.inc"

# milli FILE: in thousandths, or "-" if it has no value.
milli() {
	peek "$1"
	case $V in *[0-9]) V=$((V / 1000)) ;; *) V=- ;; esac
}

sample() {
	now_ms && minute=$((V / 60000))
	milli "$BAT/voltage_now" && mv=$V
	milli "$BAT/current_avg" && ma=$V
	peek "$BAT/capacity" && percent=$V
	peek "$BAT/status" && status=$V
	peek "$BAT/capacity_level" && level=$V
	charger=-
	if [ -n "$CHG" ]; then
		get "$CHG/online"
		[ "$V" = 1 ] && charger=online || charger=offline
		peek "$CHG/charge_limit_reason"
		[ "$V" = none ] || charger="$charger, held: $V"
	fi
	echo "DATA $minute $mv $ma $percent"
	if [ "$status$level$charger" != "$shown" ] || [ $((minute - shown_at)) -ge 30 ]; then
		printf 'SAY %3d:%02d %5s %6s %4s  %-13s %-9s %s\n' $((minute / 60)) $((minute % 60)) \
			"$mv" "$ma" "$percent" "$status" "$level" "$charger"
		shown=$status$level$charger shown_at=$minute
	fi
}

# chapter TITLE CONDITION: sample every minute until it holds, for six hours at most.
chapter() {
	echo "SAY -- $1"
	echo "MARK $minute ${1%%[,:]*}"
	left=360
	while wait_s 60 && sample && ! $2 && [ $((left -= 1)) -gt 0 ]; do :; done
	check "$1" "$2"
}

low() { [ "$percent" -le 10 ]; }
full() { [ "$status" = Full ]; }
charging() { [ "$status" = Charging ]; }
holding() { [ "$status" = "Not charging" ]; }
half() { [ "$percent" -le 50 ]; }
below_70() { [ "$percent" -le 65 ]; }

soc 95
sim load_ma 800 tick_ms 10000
start
bqctl watch --history "$TMPDIR/history" >/dev/null &
watch=$!
minute=0 shown='' shown_at=0
echo "SAY Board $BOARD: ${BAT##*/} ${CHG##*/}"
echo "SAY   time    mV     mA    %  status        level     charger"
chapter "On battery, with an 800 mA load" low
sim load_ma 200
plug
chapter "Plugged in" full
ask_upower

if [ -e "$BAT/charge_control_end_threshold" ]; then
	put "$BAT/charge_control_start_threshold" 70
	put "$BAT/charge_control_end_threshold" 80
	sim load_ma 800
	unplug
	chapter "Unplugged, with thresholds of 70 and 80 %" below_70
	sim load_ma 200
	plug
	chapter "Up to 80 %" holding
	sim leak_ma 80
	chapter "Held, while a leak drains the pack" charging
	sim leak_ma 0
	chapter "Recharge" holding
fi

# A bq27530's charger cannot hold a threshold by itself.
if [ "${CHG##*/}" = bq25601-charger-0 ]; then
	sim load_ma 800
	unplug
	chapter "Unplugged again" half
	sim load_ma 5
	plug
	wait_s 5
	echo "SAY -- A night asleep on the adapter, with the limit of 80 %"
	echo "MARK $minute Asleep"
	suspend_for 28800
	within "ms asleep" "$V" 28799000 28802000
	echo "SAY    Slept $((V / 60000)) minutes with no wake-up"
	wait_s 5
	sample
	within "percent in the morning" "$percent" 73 82
fi

echo "SAY"
echo "SAY What UPower saw at the end of the full charge:"
awk '/^Device.*DisplayDevice/ { skip = 1 } /^Daemon/ { skip = 0 }
	!skip && !/updated:|critical-action|has (history|statistics)|History|^ *[0-9]/ { print "SAY " $0 }' \
	"$TMPDIR/upower"

echo "SAY"
echo "SAY What 'bqctl report' tells of this battery:"
kill $watch && wait $watch
bqctl report --history "$TMPDIR/history" >"$TMPDIR/report"
check "the report has the charge" grep -q '^Charge .* Ah in' "$TMPDIR/report"
sed 's/^/SAY /' "$TMPDIR/report"
