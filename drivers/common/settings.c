// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the users' settings of a supply whose bus goes away for a sleep. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/mutex.h>

#include "settings.h"

/* A supply that comes back later than this after the resume may be on another board. */
#define BQ_SETTINGS_KEEP_MS	60000
#define BQ_SETTINGS_SLOTS	8

/*
 * The names are those of devm_bq_supply_name(), which are never freed and are compared by
 * address. The times are on the monotonic clock, which stands still in a sleep.
 */
static struct bq_settings_slot {
	const char *name;
	ktime_t expires_at;
	struct bq_settings settings;
} bq_settings_slots[BQ_SETTINGS_SLOTS];

static DEFINE_MUTEX(bq_settings_lock);

/* Keeps @settings for the next supply that gets the name @name. */
void bq_settings_keep(const char *name, const struct bq_settings *settings)
{
	struct bq_settings_slot *oldest = bq_settings_slots;
	unsigned int i;

	mutex_lock(&bq_settings_lock);
	for (i = 1; i < ARRAY_SIZE(bq_settings_slots); i++)
		if (ktime_before(bq_settings_slots[i].expires_at, oldest->expires_at))
			oldest = &bq_settings_slots[i];
	oldest->name = name;
	oldest->expires_at = ktime_add_ms(ktime_get(), BQ_SETTINGS_KEEP_MS);
	oldest->settings = *settings;
	mutex_unlock(&bq_settings_lock);
}

/* Returns true, and fills in @settings, if some have been kept for @name. That works only once. */
bool bq_settings_take(const char *name, struct bq_settings *settings)
{
	bool found = false;
	unsigned int i;

	mutex_lock(&bq_settings_lock);
	for (i = 0; i < ARRAY_SIZE(bq_settings_slots) && !found; i++) {
		struct bq_settings_slot *slot = &bq_settings_slots[i];

		found = slot->name == name && ktime_before(ktime_get(), slot->expires_at);
		if (found) {
			*settings = slot->settings;
			slot->expires_at = 0;
		}
	}
	mutex_unlock(&bq_settings_lock);
	return found;
}
