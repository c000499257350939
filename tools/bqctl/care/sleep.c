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
/* A count is suspected if it has missed more than a tenth of a sleep's likely loss. */
#define SHORTFALL_FACTOR	1.1
/* The empty voltage is seen only in the last percent before the system dies. */
#define LAST_STEP_PERCENT	0.5
#define SHORTEST_SLEEP_S	(5 * MINUTE_S)
/* A gauge that gives no data may come back, and the sooner the shorter its silence has been. */
#define BLIND_FACTOR		4
#define BLIND_SLEEP_S		(12 * HOUR_S)

/* The middle of what a cell may hold at the voltage. */
static double by_voltage(const struct level *level)
{
	return (level->least + level->most) / 2;
}

/* What a sleep of @hours takes at the least, by the earlier ones. */
static double expected_loss(const struct drain *drain, double hours)
{
	if (drain->percent <= STEP_PERCENT)
		return 0;
	return (drain->percent - STEP_PERCENT) / drain->hours * hours;
}

/*
 * Returns what a sleep is taken to have cost. A count that has lost much less than the voltage or
 * the earlier sleeps suggest may have stuck on the way, and only the next sleep can tell.
 */
static double judge_loss(struct drain *drain, double lost, double fallen, double expected)
{
	double other = fallen > expected ? fallen : expected;

	if (lost > 0) {
		drain->by_voltage = false;
		drain->missed = other > lost * SHORTFALL_FACTOR + STEP_PERCENT ? other - lost : 0;
		return lost;
	}
	drain->missed += other;
	if (drain->missed < FALLEN_PERCENT && !drain->by_voltage)
		return 0;
	drain->by_voltage = true;
	lost = drain->missed;
	drain->missed = 0;
	return lost;
}

/* A heavy load pulls the voltage down, and then makes a right count look too high. */
static bool disproves_count(const struct level *level)
{
	return level->is_light && level_is_too_high(level);
}

/*
 * A count that is too high stays so in the flat part of the curve, where the voltage cannot show
 * it. The count is believed again once it has risen in a charge, or has fallen to the voltage.
 */
static void follow_high_count(struct drain *drain, const struct level *before,
			      const struct level *after)
{
	bool stays = drain->high_percent && before->percent <= drain->high_percent + STEP_PERCENT &&
		     after->percent > after->least;

	if (before->percent == UNKNOWN || after->percent == UNKNOWN)
		return;
	if (stays || disproves_count(before) || disproves_count(after))
		drain->high_percent = after->percent;
	else
		drain->high_percent = 0;
}

void drain_add_sleep(struct drain *drain, const struct level *before, const struct level *after,
		     long long slept_s)
{
	bool has_mv = before->least != UNKNOWN && after->least != UNKNOWN;
	double counted = before->fine - after->fine, hours = (double)slept_s / HOUR_S, lost;
	double fallen = has_mv ? by_voltage(before) - by_voltage(after) : 0;

	follow_high_count(drain, before, after);
	if (before->input == INPUT_ONLINE || after->input == INPUT_ONLINE ||
	    before->percent == UNKNOWN || after->percent == UNKNOWN || counted < -STEP_PERCENT) {
		drain->missed = 0;
		return;
	}
	lost = judge_loss(drain, counted, fallen, expected_loss(drain, hours));

	if (drain->percent > MEMORY_PERCENT) {
		drain->percent /= 2;
		drain->hours /= 2;
	}
	drain->percent += lost;
	drain->hours += hours;
	drain->last_rate = (counted > 0 ? counted + drain->missed - STEP_PERCENT : 0) / hours;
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
	bool is_past_count = (level->is_rough && level->percent <= guard->low) ||
			     drain->high_percent || guard->failures >= MAX_TRIES;
	long long blind_s = SHORTEST_SLEEP_S + BLIND_FACTOR * guard->blind_s;

	if (guard->has_stopped || !guard_may_lose(guard))
		return 0;
	if (guard->is_due)
		return guard_next_look_s(guard);
	if (!level_is_known(level))
		return blind_s < BLIND_SLEEP_S ? blind_s : BLIND_SLEEP_S;

	/* By the voltage alone, the stop comes at the empty voltage, and not at the low level. */
	if ((drain->by_voltage || is_past_count) && level->least != UNKNOWN) {
		margin = level->least;
		overshoot = LAST_STEP_PERCENT;
	} else {
		margin = margin > drain->missed ? margin - drain->missed : 0;
	}
	hours = (SLEEP_SHARE * margin + overshoot) / likely_rate(drain);
	return hours * HOUR_S > SHORTEST_SLEEP_S ? hours * HOUR_S : SHORTEST_SLEEP_S;
}
