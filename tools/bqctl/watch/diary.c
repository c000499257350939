// SPDX-License-Identifier: GPL-2.0-only
/* Finds the record of the pack in each supply, and adds the supply's readings to it. */

#include <time.h>

#include "watch.h"

/* A driver may read a pack's serial number some time after its first values. */
#define ID_WAIT_S	60

static bool has_named_pack(const struct history *history, const char *name)
{
	unsigned int i;

	for (i = 0; i < history->count; i++)
		if (!strcmp(history->of[i].name, name) && history->of[i].id[0])
			return true;
	return false;
}

/* Returns NULL while it is not known which pack is there. */
static struct record *find_record(struct history *history, struct supply *supply, long long now_s)
{
	struct record *record = history_find(history, supply->name, supply->id);
	bool is_watched = supply->recorded_s >= 0;

	if (!supply->id[0] && !is_watched && now_s - supply->appeared_s < ID_WAIT_S &&
	    has_named_pack(history, supply->name))
		return NULL;
	/* A pack that has just been given a serial number is still the same pack. */
	if (!record && is_watched && !supply->recorded_id[0]) {
		record = history_find(history, supply->name, "");
		if (record)
			memcpy(record->id, supply->id, sizeof(record->id));
	} else if (!record || strcmp(supply->id, supply->recorded_id)) {
		supply->recorded_s = -1;
	}
	memcpy(supply->recorded_id, supply->id, sizeof(supply->id));
	return record ?: history_add(history, supply->name, supply->id);
}

/* A charger's fault or hold counts for the batteries that are on its side of the system. */
static void add_chargers(const struct supplies *supplies, const struct supply *battery,
			 struct sample *sample)
{
	const struct supply *supply;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++) {
		if (!supply->name[0] || supply->online == UNKNOWN ||
		    supply->powers_system != battery->powers_system)
			continue;
		if (!sample->fault[0])
			memcpy(sample->fault, supply->sample.fault, sizeof(sample->fault));
		if (!supply_has(battery->name, "charge_limit_reason") && !sample->hold[0])
			memcpy(sample->hold, supply->sample.hold, sizeof(sample->hold));
	}
}

static void tell_event(const struct record *record)
{
	const struct event *event = &record->events[record->event_count - 1];

	if (event->kind == EVENT_DEEP)
		say("%s is deeply discharged, at %d mV.", record->name, event->mv);
	else if (event->kind == EVENT_FAULT)
		say("%s or its charger reports '%s'.", record->name, event->what);
}

static enum urgency add_reading(struct store *store, const struct supplies *supplies,
				struct supply *supply)
{
	long long now_s = boot_ms() / 1000, deep;
	unsigned int packs = store->history.count;
	struct sample sample = supply->sample;
	struct record *record;
	bool is_watched, begun;

	record = find_record(&store->history, supply, now_s);
	if (!record)
		return IN_HOURS;
	is_watched = supply->recorded_s >= 0;
	if (!is_watched)
		supply->since_age_s = record->last.age_s + !!record->last.age_s;

	add_chargers(supplies, supply, &sample);
	deep = record->counts[EVENT_DEEP];
	begun = record_sample(record, is_watched ? &supply->recorded : NULL, &sample,
			      now_s - supply->recorded_s, time(NULL));
	record_backdate(record, supply->since_age_s);
	history_touch(&store->history, record);
	supply->recorded = sample;
	supply->recorded_s = now_s;
	store->is_dirty = true;

	if (begun)
		tell_event(record);
	/* After a deep discharge, the power is about to go. */
	if (record->counts[EVENT_DEEP] > deep || store->history.count > packs)
		return AT_ONCE;
	return begun ? SOON : IN_HOURS;
}

/* The next pack in the supply may be another with the same ID, and with any charge. */
static void end_watch(struct store *store, struct supply *supply)
{
	struct record *record = history_find(&store->history, supply->name, supply->recorded_id);

	if (record && supply->recorded_s >= 0)
		record->charge_uah = UNKNOWN;
	supply->recorded_s = -1;
}

/* Adds the readings that are new. Returns how soon the history should be written. */
enum urgency diary_add_readings(struct store *store, struct supplies *supplies)
{
	enum urgency urgency, most = IN_HOURS;
	bool has_new_charger = false;
	struct supply *supply;

	if (store_follow_file(store))
		for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++)
			supply->recorded_s = -1;
	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++)
		has_new_charger |= supply->is_fresh && !supply->is_battery;
	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++) {
		urgency = IN_HOURS;
		if (supply->is_battery && !supply->sample.present)
			end_watch(store, supply);
		else if (supply->is_battery && (supply->is_fresh || has_new_charger) &&
			 (supply->sample.mv != UNKNOWN || supply->sample.percent != UNKNOWN))
			urgency = add_reading(store, supplies, supply);
		most = urgency > most ? urgency : most;
		supply->is_fresh = false;
	}
	return most;
}

/* A stop is recorded before it is tried, since the system may end at once. */
void diary_add_stop(struct store *store, const struct supplies *supplies, bool has_failed)
{
	const struct supply *supply;
	struct record *record;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++) {
		record = history_find(&store->history, supply->name, supply->recorded_id);
		if (!record || !supply->powers_system || supply->recorded_s < 0)
			continue;
		if (has_failed)
			record_failed_stop(record);
		else
			record_event(record, EVENT_STOP, "", &supply->sample);
	}
	store->is_dirty = true;
}
