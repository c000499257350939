// SPDX-License-Identifier: GPL-2.0-only
/* Decides how long a system may sleep on battery, from what it has lost in earlier sleeps. */

#include "care.h"

/* Until a sleep has been measured, it is taken to empty the battery in about eight hours. */
#define CAREFUL_RATE		12.0
/* A sleep may use this share of the margin, so that it may take 40 % more than earlier ones. */
#define SLEEP_SHARE		0.7
/* A sleep may end so far below the low level, or the sleeps would get ever shorter. */
#define OVERSHOOT_PERCENT	2.0
/* A sleep's loss is known only to a step of the gauge. */
#define STEP_PERCENT		1.0
#define UNPROVEN_FACTOR		10
/* The earlier sleeps count half once they have taken a whole charge. */
#define MEMORY_PERCENT		100
/* A voltage that has fallen by so much of any cell's charge should have moved the count. */
#define FALLEN_PERCENT		3
#define SHORTEST_SLEEP_S	(5 * MINUTE_S)
/* A gauge that gives no data may come back. */
#define BLIND_SLEEP_S		(12 * HOUR_S)

/* The middle of what a cell may hold at the voltage. */
static double by_voltage(const struct level *level)
{
	return (level->least + level->most) / 2;
}

void drain_add_sleep(struct drain *drain, const struct level *before, const struct level *after,
		     long long slept_s)
{
	bool has_mv = before->least != UNKNOWN && after->least != UNKNOWN;
	double lost = before->fine - after->fine, hours = (double)slept_s / HOUR_S;
	double fallen = has_mv ? by_voltage(before) - by_voltage(after) : 0;

	if (before->input == INPUT_ONLINE || after->input == INPUT_ONLINE ||
	    before->percent == UNKNOWN || after->percent == UNKNOWN || lost < -STEP_PERCENT)
		return;
	if (lost > 0 || fallen >= FALLEN_PERCENT)
		drain->by_voltage = lost <= 0;
	if (drain->by_voltage)
		lost = fallen;

	if (drain->percent > MEMORY_PERCENT) {
		drain->percent /= 2;
		drain->hours /= 2;
	}
	drain->percent += lost > 0 ? lost : 0;
	drain->hours += hours;
	drain->last_rate = (lost - STEP_PERCENT) / hours;
}

/* In percent an hour. Short sleeps show little, and so give a high rate until they add up. */
static double likely_rate(const struct drain *drain)
{
	double rate = CAREFUL_RATE;

	if (drain->hours * CAREFUL_RATE > STEP_PERCENT)
		rate = (drain->percent + STEP_PERCENT) / drain->hours;
	/* A count that has not moved yet may be stuck, so the sleeps grow only step by step. */
	if (rate < CAREFUL_RATE && drain->percent <= 0) {
		rate *= UNPROVEN_FACTOR;
		rate = rate < CAREFUL_RATE ? rate : CAREFUL_RATE;
	}
	return rate > drain->last_rate ? rate : drain->last_rate;
}

/* Returns the time after which a sleep that begins now has to end, or 0 if it need not. */
long long longest_sleep_s(const struct drain *drain, const struct guard *guard)
{
	double overshoot = guard->low < 2 * OVERSHOOT_PERCENT ? guard->low / 2.0 :
								OVERSHOOT_PERCENT;
	const struct level *level = &guard->last;
	double hours, margin = level_margin(level, guard->low);
	bool is_known = level->percent != UNKNOWN || level->least != UNKNOWN;

	if (guard->has_stopped || (!guard->is_losing && level->input == INPUT_ONLINE) ||
	    (!guard->is_losing && level->status != STATUS_DISCHARGING))
		return 0;
	if (guard->is_due)
		return guard_next_look_s(guard);
	if (!is_known)
		return BLIND_SLEEP_S;

	/* By the voltage alone, the stop comes at the empty voltage, and not at the low level. */
	if (drain->by_voltage && level->least != UNKNOWN)
		margin = level->least;
	hours = (SLEEP_SHARE * margin + overshoot) / likely_rate(drain);
	return hours * HOUR_S > SHORTEST_SLEEP_S ? hours * HOUR_S : SHORTEST_SLEEP_S;
}
