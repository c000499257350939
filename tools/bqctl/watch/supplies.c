// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a picture of the power supplies, from their standard properties where it can. */

#include <ctype.h>

#include "watch.h"

#define PREFIX		"POWER_SUPPLY_"
/* These are for a battery that does not say when it is empty. */
#define EMPTY_MV	3000
#define FLAT_EMPTY_MV	2500
/* Other drivers may give the nominal voltage as voltage_min_design, and that is higher. */
#define MOST_EMPTY_MV	3400
#define LEAST_EMPTY_MV	2000
/* A gauge that shows less has no cell on its pins. */
#define LEAST_MV	1000
#define MOST_MV		100000
#define MOST_MA		1000000
#define MOST_MAH	2000000

static bool is_among(const char *word, const char *const *words)
{
	while (*words && strcmp(word, *words))
		words++;
	return *words;
}

static bool property(const char *text, const char *name, char value[VALUE_SIZE])
{
	char key[NAME_SIZE];

	snprintf(key, sizeof(key), PREFIX "%s", name);
	return uevent_value(text, key, value);
}

static bool property_is(const char *text, const char *name, const char *wanted)
{
	char value[VALUE_SIZE];

	return property(text, name, value) && !strcmp(value, wanted);
}

/* Returns the property over @divisor, or UNKNOWN unless that is from @least to @most. */
static int number(const char *text, const char *name, int divisor, int least, int most)
{
	char value[VALUE_SIZE], *end;
	long long found;

	property(text, name, value);
	found = strtoll(value, &end, 10) / divisor;
	return end > value && !*end && found >= least && found <= most ? found : UNKNOWN;
}

static enum status read_status(const char *text)
{
	if (property_is(text, "STATUS", "Charging"))
		return STATUS_CHARGING;
	if (property_is(text, "STATUS", "Discharging"))
		return STATUS_DISCHARGING;
	if (property_is(text, "STATUS", "Full") || property_is(text, "STATUS", "Not charging"))
		return STATUS_RESTING;
	return STATUS_UNKNOWN;
}

static int read_empty_mv(const char *name, const char *text, bool is_flat)
{
	bool is_ours = is_i2c_gauge(name) || is_hdq_pack(name);
	int mv = number(text, "VOLTAGE_MIN_DESIGN", 1000, LEAST_EMPTY_MV,
			is_ours ? MOST_MV : is_flat ? EMPTY_MV : MOST_EMPTY_MV);

	if (mv != UNKNOWN)
		return mv;
	return is_flat ? FLAT_EMPTY_MV : EMPTY_MV;
}

/* A cell that is merely hot or cold is no fault. No standard property tells of a hold. */
static void read_troubles(const char *name, const char *text, struct sample *sample)
{
	static const char *const faults[] = {
		"Overheat", "Dead", "Over voltage", "Over current", "Unspecified failure",
		"Watchdog timer expire", "Safety timer expire", NULL,
	};
	static const char *const holds[] = { "hot", "cold", "over-voltage", "never-full", NULL };
	char value[VALUE_SIZE];

	if (property(text, "HEALTH", value) && is_among(value, faults))
		snprintf(sample->fault, WORD_SIZE, "%.31s", value);
	if (supply_read(name, "charge_limit_reason", value) && is_among(value, holds))
		snprintf(sample->hold, WORD_SIZE, "%.31s", value);
}

static void read_sample(const char *name, const char *text, struct sample *sample)
{
	*sample = (struct sample) {
		.present = !property_is(text, "PRESENT", "0"),
		.is_flat = property_is(text, "TECHNOLOGY", "LiFe"),
		.status = read_status(text),
		.percent = number(text, "CAPACITY", 1, 0, 100),
		.error_percent = number(text, "CAPACITY_ERROR_MARGIN", 1, 0, 100),
		.mv = number(text, "VOLTAGE_NOW", 1000, LEAST_MV, MOST_MV),
		.ma = number(text, "CURRENT_NOW", 1000, -MOST_MA, MOST_MA),
		.temp = number(text, "TEMP", 1, -1000, 2000),
		.charge_uah = number(text, "CHARGE_NOW", 1, 0, INT_MAX),
		.full_mah = number(text, "CHARGE_FULL", 1000, 1, MOST_MAH),
		.design_mah = number(text, "CHARGE_FULL_DESIGN", 1000, 1, MOST_MAH),
		.cycles = number(text, "CYCLE_COUNT", 1, 0, UINT16_MAX),
	};
	if (sample->ma == UNKNOWN)
		sample->ma = number(text, "CURRENT_AVG", 1000, -MOST_MA, MOST_MA);
	sample->empty_mv = read_empty_mv(name, text, sample->is_flat);
	read_troubles(name, text, sample);
}

/* An HDQ pack's ID has a byte or three, so its size helps to tell it from others. */
static void read_id(struct supply *supply, const char *text)
{
	char value[VALUE_SIZE], id[VALUE_SIZE], *at;

	if (property(text, "SERIAL_NUMBER", value))
		plain_value(value, id);
	else if (supply->sample.design_mah != UNKNOWN &&
		 supply_read(supply->name, "pack_id", value))
		snprintf(id, sizeof(id), "%.16s, %d mAh", value, supply->sample.design_mah);
	else
		return;
	for (at = id; *at; at++)
		if (iscntrl((u8)*at))
			*at = '?';
	snprintf(supply->id, sizeof(supply->id), "%.63s", id);
}

/* Returns the supply called @name, which is new if need be, or NULL if there is no room. */
static struct supply *find_supply(struct supplies *supplies, const char *name)
{
	struct supply *supply, *unused = NULL;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++) {
		if (!strcmp(supply->name, name))
			return supply;
		if (!supply->name[0] && !unused)
			unused = supply;
	}
	if (!unused || strlen(name) >= NAME_SIZE)
		return NULL;
	*unused = (struct supply) { .recorded_s = -1 };
	snprintf(unused->name, sizeof(unused->name), "%s", name);
	return unused;
}

/* @text has the supply's properties. Some chargers bring a battery that measures nothing. */
static struct supply *update(struct supplies *supplies, const char *name, const char *text)
{
	struct supply *supply = find_supply(supplies, name);
	bool is_battery, was_present;

	if (!supply)
		return NULL;
	is_battery = property_is(text, "TYPE", "Battery") || supply_is(name, "type", "Battery");
	was_present = supply->sample.present;
	supply->is_battery = is_battery &&
			     (supply_has(name, "capacity") || supply_has(name, "voltage_now"));
	supply->powers_system = !property_is(text, "SCOPE", "Device") &&
				(strstr(text, PREFIX "SCOPE=") ||
				 !supply_is(name, "scope", "Device"));
	supply->online = is_battery ? UNKNOWN : number(text, "ONLINE", 1, 0, INT_MAX);
	read_sample(name, text, &supply->sample);
	supply->was_seen = true;
	supply->is_fresh = true;

	if (!was_present || !supply->sample.present) {
		supply->id[0] = 0;
		supply->appeared_s = boot_ms() / 1000;
	}
	if (supply->is_battery && supply->sample.present)
		read_id(supply, text);
	return supply;
}

static void look_at(const char *name, void *supplies)
{
	char path[PATH_MAX], text[PAGE_TEXT_SIZE];

	/* After an error the text is empty, and so every value is missing. */
	supply_path(name, "uevent", path);
	read_text(path, text);
	update(supplies, name, text);
}

/* Reads every supply, and forgets those that have gone. */
void supplies_look(struct supplies *supplies)
{
	struct supply *supply;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++)
		supply->was_seen = false;
	visit_supplies(look_at, supplies);
	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++)
		if (!supply->was_seen)
			*supply = (struct supply) { };
}

/* An event has all of a supply's properties, so it costs no traffic. Returns the supply. */
const struct supply *supplies_take_event(struct supplies *supplies, const char *text)
{
	char value[VALUE_SIZE], path[VALUE_SIZE];
	struct supply *supply;

	if (!uevent_value(text, "SUBSYSTEM", value) || strcmp(value, "power_supply"))
		return NULL;
	/* The first line is ACTION@DEVPATH. */
	snprintf(path, sizeof(path), "%s", (char *)memrchr(text, '/', strcspn(text, "\n")) ?: "/");
	path[strcspn(path, "\n")] = 0;
	if (!path[1])
		return NULL;
	if (!uevent_value(text, "ACTION", value) || strcmp(value, "remove"))
		return update(supplies, path + 1, text);

	supply = find_supply(supplies, path + 1);
	if (supply)
		*supply = (struct supply) { };
	return supply;
}

/* Takes the batteries that power the system as one. Returns their number, with or without packs. */
unsigned int supplies_level(const struct supplies *supplies, struct level *level)
{
	const struct sample *samples[MAX_SUPPLIES];
	unsigned int count = 0, batteries = 0;
	enum input input = INPUT_UNKNOWN;
	const struct supply *supply;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++) {
		if (!supply->powers_system)
			continue;
		batteries += supply->is_battery;
		if (supply->is_battery && supply->sample.present)
			samples[count++] = &supply->sample;
		if (supply->online != UNKNOWN && input != INPUT_ONLINE)
			input = supply->online ? INPUT_ONLINE : INPUT_OFFLINE;
	}
	find_level(samples, count, input, level);
	return batteries;
}
