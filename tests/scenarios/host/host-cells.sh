# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Where a threshold in sleep and the rescue setting leave four published cells.
# boards: bq25601+bq27501

. "$SCENARIOS/gauge.inc"

# These are in mV for 0, 5, ... 100 %; tests/sim/core/curves.c credits them. They are given
# again here so that no expected value comes from the simulator.
LG_M50="3000 3233 3392 3467 3506 3554 3605 3646 3681 3721 3766
	3811 3851 3904 3957 4002 4048 4083 4097 4125 4200"
ENERTECH="3000 3542 3639 3665 3695 3716 3733 3748 3762 3776 3792
	3812 3836 3867 3908 3951 3994 4040 4087 4138 4199"
KOKAM="2999 3370 3484 3544 3605 3673 3718 3750 3773 3781 3788
	3800 3818 3845 3887 3944 3989 4032 4080 4136 4200"
NCA="3000 3202 3257 3319 3381 3441 3499 3553 3603 3647 3688
	3728 3771 3819 3877 3932 3982 4030 4081 4135 4199"

# The bq25601 charges to 3856 mV plus a multiple of 32 mV (its Table 9).
LOWEST_MV=3856 STEP_MV=32
# A bq27501 takes a charge that ends within its Taper Voltage of 4200 mV for a full one.
HIGHEST_MV=$((4200 - 100))
# A charge ends at the battery node's 60 mA, when the cell's 100 mOhm still drop 6 mV.
DROP_MV=$((60 * 100 / 1000))
# The safety timer (8.3.7.7) ends a rescue after 10 h at 120 mA, in a cell of 2000 mAh.
TIMER_PPM=$((10 * 120 * 1000000 / 2000))
# This is 7 s at the full current, to which the host returns as soon as it wakes.
SLACK_PPM=1000
RUN_DOWN=5
THRESHOLDS="30 60 80 90 99"

# mv_at CURVE PPM: the open-circuit voltage, below 100 %.
mv_at() {
	_ppm=$2
	# shellcheck disable=SC2086
	set -- $1
	shift $((_ppm / 50000))
	V=$(($1 + ($2 - $1) * (_ppm % 50000) / 50000))
}

# ppm_at CURVE MV: the reverse.
ppm_at() {
	_mv=$2 V=0
	# shellcheck disable=SC2086
	set -- $1
	while [ "$2" -lt "$_mv" ]; do
		V=$((V + 50000))
		shift
	done
	V=$((V + 50000 * (_mv - $1) / ($2 - $1)))
}

# step_below MV: the charger's highest voltage that is no higher, if it has one.
step_below() {
	V=$(($1 < LOWEST_MV ? LOWEST_MV : $1 > HIGHEST_MV ? HIGHEST_MV : $1))
	V=$((V - (V - LOWEST_MV) % STEP_MV))
}

# record WHAT PPM: check the level that the last sleep reached, and add it to the table's row.
record() {
	within "$NAME, $1, in ppm" "$REACHED" $(($2 - SLACK_PPM)) $(($2 + SLACK_PPM))
	V=$(((REACHED + 500) / 1000))
	ROW="$ROW $((V / 10)).$((V % 10))"
}

# ended_at WHAT MV: the last sleep ran a charge at that voltage to its end.
ended_at() {
	ppm_at "$CURVE" $(($2 - DROP_MV))
	record "$1 at $2 mV" "$V"
}

# end_row WHAT
end_row() {
	TABLE="$TABLE$NAME, $1:$ROW;"
	ROW=
}

sleep_hours() {
	sleeps $(($1 * 3600))
	get "$SIM/soc_ppm"
	REACHED=$V
}

# Four hours are enough: under two at 960 mA, and one for the current to taper.
charge_asleep() {
	put "$BAT/charge_control_end_threshold" "$1"
	set_soc $RUN_DOWN
	sleep_hours 4
}

# A curve that does not know the cell may be one step off what the four cells' mean asks for.
generic_thresholds() {
	for end in $THRESHOLDS; do
		sum=0
		for other in "$LG_M50" "$ENERTECH" "$KOKAM" "$NCA"; do
			mv_at "$other" $((end * 10000))
			sum=$((sum + V))
		done
		step_below $((sum / 4)) && mean=$V
		step_below $((mean - STEP_MV)) && least=$V
		step_below $((mean + STEP_MV)) && most=$V

		charge_asleep "$end"
		# The chip's setting is gone after the wake-up, but the level tells what it was.
		mv_at "$CURVE" "$REACHED"
		chosen=$(((V + DROP_MV - LOWEST_MV + STEP_MV / 2) / STEP_MV * STEP_MV + LOWEST_MV))
		within "$NAME, mV for a limit of $end" "$chosen" "$least" "$most"
		ended_at "a limit of $end" "$chosen"
	done
	end_row "limits of $THRESHOLDS, generic curve"
}

own_thresholds() {
	for end in $THRESHOLDS; do
		charge_asleep "$end"
		mv_at "$CURVE" $((end * 10000))
		step_below "$V"
		ended_at "a limit of $end" "$V"
	done
	end_row "limits of $THRESHOLDS, own table"
}

rescue() {
	put "$BAT/charge_control_end_threshold" 100
	sim temp 500
	set_soc $RUN_DOWN
	held hot
	ppm_at "$CURVE" $((LOWEST_MV - DROP_MV))
	allowed=$V timed=$((RUN_DOWN * 10000 + TIMER_PPM))
	sleep_hours 11
	record "one rescue" $((allowed < timed ? allowed : timed))

	# The host holds the charge while it is awake, so the next sleep has a new timer.
	wait_s 15
	held hot
	later suspend bq25601/abandon 1
	sleep_hours 2
	ended_at "a second rescue" $LOWEST_MV
	end_row "rescue from $RUN_DOWN %, one sleep and two"

	# The model's copy of the board runs flat and has one period of the timer.
	V=$((allowed < TIMER_PPM ? allowed : TIMER_PPM))
	between "$SIM/bq25601/left_soc_ppm" $((V - 2 * SLACK_PPM)) $((V + SLACK_PPM))
	sim temp 250
}

# estimate generic|own: what a gauge that counts from 0 shows at 20 %, at rest and under load.
estimate() {
	unplug
	sim bq27501/learnt 0 soc_ppm 200000
	for ma in 0 200; do
		sim load_ma $ma
		catch_up
		wait_s 5
		if [ "$1" = own ]; then
			mv_at "$CURVE" 200000
			ppm_at "$CURVE" $((V - ma * 100 / 1000))
			between "$BAT/capacity" $((V / 10000)) $(((V + 9999) / 10000))
		else
			# Without a table it may err, but neither to empty nor to more than there is.
			between "$BAT/capacity" 1 20
		fi
		ROW="$ROW $V"
		get "$BAT/capacity_level"
		ROW="$ROW ($V)"
	done
	end_row "estimate for 20 % at 0 and 200 mA, $1"
	sim bq27501/learnt 1
}

# The simulated cell has the curve at each point, and goes on from both of its ends.
follows_curve() {
	sim load_ma 0
	percent=0 got='' wanted=''
	for mv in $CURVE; do
		soc $percent
		get "$SIM/voltage_uv"
		got="$got $V" wanted="$wanted ${mv}000" percent=$((percent + 5))
	done
	same "$NAME, in uV" "$got" "$wanted"
	sim soc_ppm 1010000
	between "$SIM/voltage_uv" $((mv * 1000 + 1)) 4250000
	sim soc_ppm -10000
	between "$SIM/voltage_uv" 2599000 2600000
	sim soc_ppm -30000 load_ma 200
	is "$SIM/current_ua" 0
	soc $RUN_DOWN
}

describe_cell() {
	percent=0 points=''
	for mv in $CURVE; do
		points="${mv}000 $percent $points" percent=$((percent + 5))
	done
	dt_set /battery ocv-capacity-celsius 25
	dt_set /battery ocv-capacity-table-0 "$points"
}

# cell KNOB NAME CURVE
cell() {
	NAME=$2 CURVE=$3
	sim curve "$1"
	follows_curve

	plug
	start
	generic_thresholds
	rescue
	estimate generic
	unload "$GAUGE_MODULE" bq25601_charger

	describe_cell
	plug
	start
	own_thresholds
	estimate own
	unload "$GAUGE_MODULE" bq25601_charger
	dt_del /battery ocv-capacity-celsius
	dt_del /battery ocv-capacity-table-0
}

ROW='' TABLE=''
sim bq27501/false_zero 1
cell 1 "LG M50" "$LG_M50"
cell 2 Enertech "$ENERTECH"
cell 3 Kokam "$KOKAM"
cell 4 NCA "$NCA"

note "the true charge in percent, and the percentage shown for an estimate"
while [ -n "$TABLE" ]; do
	note "${TABLE%%;*}"
	TABLE=${TABLE#*;}
done
