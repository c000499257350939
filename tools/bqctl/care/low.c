// SPDX-License-Identifier: GPL-2.0-only
/* Decides when a system has to stop for its batteries' sake. */

#include "care.h"

/* A burst of load, or a wrong reading that a driver has cached, does not last so long. */
#define CONFIRM_S		15
/* An adapter that has stayed so long is judged by itself, and not by the time before it. */
#define SPELL_GAP_S		(5 * MINUTE_S)
/* A gauge that trails a plug may lose one more point on a good adapter, but not two. */
#define SUNK_PERCENT		2
/* After a stop, the batteries have to gain so much before another is called for. */
#define RECOVERED_PERCENT	5
/* The voltage has settled so long after a charge, and can then disprove a percentage. */
#define DISPROVE_S		(5 * MINUTE_S)
/* Many drivers send no event as the charge falls. At 2 C, a percent takes so long. */
#define PERCENT_S		18
#define SOONEST_LOOK_S		60
#define RAREST_LOOK_S		(10 * MINUTE_S)
/* The count may be wrong, so the looks also follow the least that the voltage allows, at 1 C. */
#define VOLTAGE_PERCENT_S	36

static bool is_gaining(const struct level *level)
{
	return level->status == STATUS_CHARGING && level->ma != UNKNOWN && level->ma > 0;
}

static void count_falls(struct guard *guard, const struct level *level)
{
	const struct level *last = &guard->last;

	if (!guard->has_last || level->input != last->input || level->percent == UNKNOWN ||
	    last->percent == UNKNOWN || level->percent > last->percent) {
		guard->falls = 0;
		guard->sunk = 0;
		return;
	}
	guard->sunk = is_gaining(level) ? 0 : guard->sunk + last->percent - level->percent;
	if (level->status == STATUS_CHARGING && last->status != STATUS_CHARGING)
		guard->falls = 0;
	else if (level->percent < last->percent)
		guard->falls++;
}

/*
 * On an adapter that is too weak, many drivers go on saying Charging, and some have the opposite
 * sign for the current. So there, two signs of a loss have to agree.
 */
static bool is_losing(const struct guard *guard, const struct level *level)
{
	bool has_ma = level->ma != UNKNOWN, flows_out = has_ma && level->ma < 0;

	if (is_gaining(level))
		return false;
	if (level->input == INPUT_OFFLINE && level->status != STATUS_CHARGING)
		return true;
	if (level->status == STATUS_DISCHARGING && (flows_out || !has_ma))
		return true;
	return guard->falls >= (flows_out || level->status == STATUS_DISCHARGING ? 1 : 2);
}

/*
 * A count that is too low stays so after the voltage has fallen too far to show it. It is
 * believed again only once it has risen to what the voltage asks for.
 */
static void follow_suspicion(struct suspicion *suspicion, const struct level *level,
			     bool is_losing, long long now_s)
{
	bool can_tell = is_losing && level->percent != UNKNOWN && level->least != UNKNOWN;
	bool is_too_low = is_losing && level_is_too_low(level);

	if (is_too_low && !suspicion->is_too_low)
		suspicion->since_s = now_s;
	suspicion->is_too_low = is_too_low;
	if (is_too_low) {
		suspicion->percent = level->percent;
		suspicion->is_proven |= now_s - suspicion->since_s >= DISPROVE_S;
	} else if (can_tell && level->percent >= level->least &&
		   level->percent > suspicion->percent + SLACK_PERCENT) {
		suspicion->is_proven = false;
	}
}

/*
 * With a loose plug, no loss lasts for CONFIRM_S. Returns true if the batteries have nevertheless
 * gone on down since they first called for a stop.
 */
static bool follow_spell(struct guard *guard, long long now_s)
{
	const struct level *level = &guard->last;
	struct spell *spell = &guard->spell;

	if ((guard->is_losing && !guard->is_due) || now_s - spell->last_s >= SPELL_GAP_S)
		spell->is_open = false;
	if (!guard->is_due)
		return false;
	if (!spell->is_open)
		*spell = (struct spell) { true, level->percent, now_s, now_s };
	spell->last_s = now_s;
	return now_s - spell->first_s >= CONFIRM_S &&
	       (level->is_empty || level->percent < spell->percent);
}

/* The service need not see the charge, since a pack may be swapped, or charged during a sleep. */
static bool has_recovered(const struct guard *guard)
{
	const struct level *level = &guard->last;
	int enough = guard->low + RECOVERED_PERCENT;

	if (level->is_empty)
		return false;
	if (!guard->is_losing)
		return level->percent >= enough;
	if (level->least >= enough + SLACK_PERCENT)
		return true;
	/* A stop at the empty voltage may have come with a count that is stuck high. */
	return level->percent >= enough &&
	       level->percent - RECOVERED_PERCENT >= guard->stop_percent;
}

/* Takes a new reading. Returns true, once, when the system has to stop. */
bool guard_step(struct guard *guard, const struct level *level, long long now_s)
{
	bool was_due = guard->is_due, is_low, is_confirmed;

	count_falls(guard, level);
	if (!guard->has_last || level_is_known(level))
		guard->seen_s = now_s;
	guard->blind_s = now_s - guard->seen_s;
	guard->is_losing = is_losing(guard, level);
	follow_suspicion(&guard->suspicion, level, guard->is_losing, now_s);
	guard->last = *level;
	guard->last.is_rough |= guard->suspicion.is_proven;
	guard->has_last = true;

	if (has_recovered(guard)) {
		guard->has_stopped = false;
		guard->failures = 0;
	}

	/* The last tries are for the empty voltage. */
	is_low = guard->failures < MAX_TRIES && level_is_low(&guard->last, guard->low);
	guard->is_due = guard->is_losing && (level->is_empty || is_low);
	if (guard->is_due && !was_due)
		guard->due_since_s = now_s;
	is_confirmed = follow_spell(guard, now_s) ||
		       (guard->is_due && now_s - guard->due_since_s >= CONFIRM_S);
	if (guard->has_stopped || !is_confirmed)
		return false;
	guard->has_stopped = true;
	guard->stop_percent = level->percent;
	return true;
}

/* The system is still running, so guard_step() has to call for the stop again. */
void guard_stop_failed(struct guard *guard, long long now_s)
{
	guard->failures++;
	guard->has_stopped = guard->failures >= 2 * MAX_TRIES;
	guard->due_since_s = now_s;
	guard->spell.is_open = false;
}

/* The command is still running, so it is not run again, and only the last tries are left. */
void guard_stop_hangs(struct guard *guard)
{
	if (guard->failures < MAX_TRIES)
		guard->failures = MAX_TRIES;
}

/*
 * A stop needs proof that the batteries are losing charge, but an alarm needs only a reason to
 * fear it. After a sleep, a driver that has no current yet says Charging on any adapter.
 */
bool guard_may_lose(const struct guard *guard)
{
	const struct level *level = &guard->last;

	return guard->is_losing ||
	       (level->input != INPUT_ONLINE && level->status == STATUS_DISCHARGING) ||
	       (level->status == STATUS_CHARGING && guard->sunk >= SUNK_PERCENT);
}

/* The time after the last reading at which a running system has to take another. */
int guard_next_look_s(const struct guard *guard)
{
	const struct level *level = &guard->last;
	double seconds = level_margin(level, guard->low) * PERCENT_S;

	if (guard->has_stopped || !level_is_known(level))
		return RAREST_LOOK_S;
	if (guard->is_due)
		return guard->failures && !level->is_empty ? SOONEST_LOOK_S : CONFIRM_S;
	if (guard->is_losing && level->least != UNKNOWN && level->most < 100 &&
	    seconds > level->least * VOLTAGE_PERCENT_S)
		seconds = level->least * VOLTAGE_PERCENT_S;
	if (seconds < SOONEST_LOOK_S)
		return SOONEST_LOOK_S;
	return seconds < RAREST_LOOK_S ? seconds : RAREST_LOOK_S;
}

/* Judges the last reading. A charge raises the voltage, which then disproves nothing. */
enum doubt guard_doubt(const struct guard *guard)
{
	const struct level *level = &guard->last;

	if (!level_is_known(level))
		return DOUBT_NO_READING;
	if (level->percent == UNKNOWN)
		return DOUBT_NO_PERCENT;
	if (guard->is_losing && level->percent <= guard->low && !level_is_low(level, guard->low))
		return DOUBT_FALSE_LOW;
	return DOUBT_NONE;
}
