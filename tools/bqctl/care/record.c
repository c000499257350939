// SPDX-License-Identifier: GPL-2.0-only
/* Adds the readings of a pack to its history. */

#include <time.h>

#include "care.h"

/* A clock that shows a time before 2020 has not been set. */
#define FIRST_DATE	1577836800LL
#define MONTH_S		(31LL * DAY_S)
/* A discharge is deep so far below the empty voltage, and is over so far above it. */
#define DEEP_MV		200
#define RECOVERED_MV	300

const int temp_edges[TEMP_BANDS] = { INT_MIN, 0, 100, 300, 450, 600 };
const int charge_edges[CHARGE_BANDS] = { 0, 10, 30, 60, 80, 95 };

bool date_is_set(long long date)
{
	return date >= FIRST_DATE;
}

void record_init(struct record *record)
{
	int i;

	*record = (struct record) { .design_mah = UNKNOWN, .charge_uah = UNKNOWN };
	for (i = 0; i < EXTREMES; i++)
		record->extremes[i].value = UNKNOWN;
}

struct record *history_find(struct history *history, const char *name, const char *id)
{
	struct record *record;

	for (record = history->of; record < history->of + history->count; record++)
		if (!strcmp(record->name, name) && !strcmp(record->id, id))
			return record;
	return NULL;
}

/* Makes @record the one that was seen last. */
void history_touch(struct history *history, struct record *record)
{
	const struct record *other;

	for (other = history->of; other < history->of + history->count; other++)
		if (other != record && other->turn >= record->turn)
			record->turn = other->turn + 1;
}

/* A full history gives up the pack that it has not seen for the longest time. */
struct record *history_add(struct history *history, const char *name, const char *id)
{
	struct record *record = history->of, *other;

	if (history->count < MAX_PACKS)
		record = &history->of[history->count++];
	else
		for (other = history->of; other < history->of + MAX_PACKS; other++)
			if (other->turn < record->turn)
				record = other;
	record_init(record);
	snprintf(record->name, sizeof(record->name), "%s", name);
	snprintf(record->id, sizeof(record->id), "%s", id);
	history_touch(history, record);
	return record;
}

static void add_to_band(long long *seconds, const int *edges, int count, int value,
			long long passed_s)
{
	if (value == UNKNOWN)
		return;
	while (--count && value < edges[count])
		;
	seconds[count] += passed_s;
}

static void add_time(struct record *record, const struct sample *sample, long long passed_s)
{
	add_to_band(record->temp_s, temp_edges, TEMP_BANDS, sample->temp, passed_s);
	add_to_band(record->charge_s, charge_edges, CHARGE_BANDS, sample->percent, passed_s);
}

static void add_extreme(struct record *record, enum extreme extreme, int value, bool is_highest)
{
	struct extreme_value *known = &record->extremes[extreme];

	if (value != UNKNOWN && (known->value == UNKNOWN ||
				 (is_highest ? value > known->value : value < known->value)))
		*known = (struct extreme_value) { value, record->last };
}

static void add_extremes(struct record *record, const struct sample *sample)
{
	add_extreme(record, COLDEST, sample->temp, false);
	add_extreme(record, HOTTEST, sample->temp, true);
	add_extreme(record, LOWEST_MV, sample->mv, false);
	add_extreme(record, HIGHEST_MV, sample->mv, true);
	add_extreme(record, sample->ma < 0 ? MOST_OUT_MA : MOST_IN_MA, sample->ma ?: UNKNOWN,
		    sample->ma > 0);
}

/* The gauge goes on counting while the system sleeps or is off, so its count is used. */
static void add_charge(struct record *record, const struct sample *sample)
{
	int mah = sample->full_mah != UNKNOWN ? sample->full_mah : sample->design_mah;
	int uah = sample->charge_uah;

	if (uah == UNKNOWN && sample->percent != UNKNOWN && mah != UNKNOWN)
		uah = sample->percent * mah * 10;
	if (uah == UNKNOWN)
		return;
	if (record->charge_uah != UNKNOWN && uah > record->charge_uah)
		record->in_uah += uah - record->charge_uah;
	else if (record->charge_uah != UNKNOWN)
		record->out_uah += record->charge_uah - uah;
	record->charge_uah = uah;
}

static int month_number(long long date)
{
	time_t time = date;
	struct tm utc;

	return gmtime_r(&time, &utc) ? utc.tm_year * 12 + utc.tm_mon : 0;
}

/* Without a clock, a month is 31 days of watching. A clock that jumps about cannot add many. */
static bool month_is_over(const struct stamp *begin, const struct stamp *now)
{
	long long watched_s = now->age_s - begin->age_s;

	if (begin->date && now->date && month_number(now->date) > month_number(begin->date))
		return watched_s >= HOUR_S;
	return watched_s >= MONTH_S;
}

/* Drops every second one of the older half, but keeps the first. */
static void thin_out(struct record *record)
{
	unsigned int from, to = 0;

	for (from = 0; from < record->month_count; from++)
		if (from >= MAX_MONTHS / 2 || from % 2 == 0)
			record->months[to++] = record->months[from];
	record->month_count = to;
}

static void add_month(struct record *record, const struct sample *sample)
{
	struct month *month;

	if (sample->full_mah == UNKNOWN)
		return;
	if (!record->month_count ||
	    month_is_over(&record->months[record->month_count - 1].when, &record->last)) {
		if (record->month_count == MAX_MONTHS)
			thin_out(record);
		record->months[record->month_count++].when = record->last;
	}
	month = &record->months[record->month_count - 1];
	month->full_mah = sample->full_mah;
	month->cycles = sample->cycles;
}

void record_event(struct record *record, enum event_kind kind, const char *what,
		  const struct sample *sample)
{
	struct event *event;

	if (record->event_count == MAX_EVENTS)
		memmove(record->events, record->events + 1, --record->event_count * sizeof(*event));
	event = &record->events[record->event_count++];
	*event = (struct event) {
		.kind = kind, .when = record->last, .mv = sample->mv, .temp = sample->temp,
	};
	snprintf(event->what, sizeof(event->what), "%s", what);
	record->counts[kind]++;
}

static struct event *last_stop(struct record *record)
{
	unsigned int i;

	for (i = record->event_count; i--;)
		if (record->events[i].kind == EVENT_STOP)
			return &record->events[i];
	return NULL;
}

/* Marks the last stop as one that has not come. */
void record_failed_stop(struct record *record)
{
	struct event *event = last_stop(record);

	if (!event || event->what[0])
		return;
	snprintf(event->what, sizeof(event->what), "failed");
	record->counts[EVENT_STOP]--;
}

/* An event counts once, however many readings and boots it lasts. Returns whether one begins. */
static bool follow(struct record *record, enum event_kind kind, const char *what, bool begins,
		   bool ends, const struct sample *sample)
{
	if (ends)
		record->ongoing &= ~(1 << kind);
	if (!begins || record->ongoing & 1 << kind)
		return false;
	record->ongoing |= 1 << kind;
	record_event(record, kind, what, sample);
	return true;
}

/*
 * Adds the reading @now. @before is the one @passed_s earlier, or NULL if the pack has not been
 * watched since. Returns whether an event has begun.
 */
bool record_sample(struct record *record, const struct sample *before, const struct sample *now,
		   long long passed_s, long long date)
{
	bool is_new = !record->last.age_s && !record->last.date, has_mv = now->mv != UNKNOWN;
	bool begun;

	/* Nothing is known of the time between two readings, so each gets half of it. */
	if (before) {
		record->last.age_s += passed_s;
		add_time(record, before, passed_s / 2);
		add_time(record, now, passed_s - passed_s / 2);
	}
	record->last.date = date_is_set(date) ? date : 0;
	if (is_new)
		record->first.date = record->last.date;
	if (now->design_mah != UNKNOWN)
		record->design_mah = now->design_mah;
	add_extremes(record, now);
	add_charge(record, now);
	add_month(record, now);

	begun = follow(record, EVENT_HOLD, now->hold, now->hold[0], !now->hold[0], now);
	begun |= follow(record, EVENT_FAULT, now->fault, now->fault[0], has_mv && !now->fault[0],
			now);
	begun |= follow(record, EVENT_DEEP, "", has_mv && now->mv <= now->empty_mv - DEEP_MV,
			has_mv && now->mv >= now->empty_mv + RECOVERED_MV, now);
	return begun;
}

static void backdate(const struct record *record, long long since_age_s, struct stamp *stamp)
{
	if (!stamp->date && stamp->age_s >= since_age_s)
		stamp->date = record->last.date - (record->last.age_s - stamp->age_s);
}

/* Once the clock is set, this dates what has happened in an unbroken watch since @since_age_s. */
void record_backdate(struct record *record, long long since_age_s)
{
	unsigned int i;

	if (!record->last.date)
		return;
	backdate(record, since_age_s, &record->first);
	for (i = 0; i < EXTREMES; i++)
		backdate(record, since_age_s, &record->extremes[i].when);
	for (i = 0; i < record->month_count; i++)
		backdate(record, since_age_s, &record->months[i].when);
	for (i = 0; i < record->event_count; i++)
		backdate(record, since_age_s, &record->events[i].when);
}
