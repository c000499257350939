// SPDX-License-Identifier: GPL-2.0-only
/* Tells which chip is behind a supply, and which charger feeds a gauge. */

#include <sys/stat.h>

#include "board.h"

#define MAX_SUPPLIES	32

struct supplies {
	unsigned int count;
	struct chip of[MAX_SUPPLIES];
};

static mode_t chip_mode(const struct chip *chip, const char *attribute)
{
	char path[PATH_MAX];
	struct stat file;

	supply_path(chip->name, attribute, path);
	return !chip->name[0] || stat(path, &file) ? 0 : file.st_mode;
}

bool chip_has(const struct chip *chip, const char *attribute)
{
	return chip_mode(chip, attribute);
}

/* Whether the driver takes a value there, be it only from root. */
bool chip_can_set(const struct chip *chip, const char *attribute)
{
	return chip_mode(chip, attribute) & 0200;
}

bool chip_is(const struct chip *chip, const char *attribute, const char *value)
{
	return chip->name[0] && supply_is(chip->name, attribute, value);
}

/* A current in mA or a voltage in mV, or 0 if it is not known. */
int chip_milli(const struct chip *chip, const char *attribute)
{
	long micro;

	return chip->name[0] && supply_number(chip->name, attribute, &micro) ? micro / 1000 : 0;
}

static void read_link_name(const struct chip *chip, const char *link, char name[NAME_SIZE])
{
	char path[PATH_MAX], target[PATH_MAX];

	supply_path(chip->name, link, path);
	if (realpath(path, target))
		snprintf(name, NAME_SIZE, "%.63s", basename(target));
}

static bool is_battery(const struct chip *chip)
{
	return chip_is(chip, "type", "Battery");
}

/* A supply may have been given any name, so its driver and its attributes tell what it is. */
void chip_identify(const char *supply, struct chip *chip)
{
	*chip = (struct chip) { };
	snprintf(chip->name, sizeof(chip->name), "%.63s", supply);
	read_link_name(chip, "device", chip->device);
	read_link_name(chip, "device/driver", chip->driver);

	if (is_i2c_gauge(supply))
		chip->kind = chip_has(chip, "charging_level") ? BQ27530 : BQ27501;
	else if (is_hdq_pack(supply))
		chip->kind = BQ2650X;
	else if (chip_has(chip, "wake_interval"))
		chip->kind = chip_has(chip, "ship_mode") ? BQ25601 : BQ2416X;
	else
		chip->kind = OTHER_CHIP;
}

static void add_supply(const char *supply, void *data)
{
	struct supplies *all = data;

	if (all->count < MAX_SUPPLIES)
		chip_identify(supply, &all->of[all->count++]);
}

/* The result lasts until the next call. */
static const struct supplies *list_supplies(void)
{
	static struct supplies all;

	all.count = 0;
	visit_supplies(add_supply, &all);
	return &all;
}

static int read_property(const struct chip *chip, const char *name, char value[PAGE_TEXT_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SUPPLIES "/%s/device/of_node/%s", chip->name, name);
	return read_text(path, value);
}

/* Whether the two are one device, or the device tree says that @charger feeds @gauge. */
static bool feeds(const struct chip *charger, const struct chip *gauge)
{
	char list[PAGE_TEXT_SIZE], phandle[PAGE_TEXT_SIZE];
	int at, size;

	if (charger->device[0] && !strcmp(charger->device, gauge->device))
		return true;

	size = read_property(gauge, "supplied-from", list);
	for (at = 0; at < size; at += strlen(list + at) + 1)
		if (!strcmp(list + at, charger->name))
			return true;

	if (read_property(charger, "phandle", phandle) != sizeof(u32))
		return false;
	size = read_property(gauge, "power-supplies", list);
	for (at = 0; at + (int)sizeof(u32) <= size; at += sizeof(u32))
		if (!memcmp(list + at, phandle, sizeof(u32)))
			return true;
	return false;
}

/* Ours come first, then other chargers, and then mere ports. The rest is 0. */
static int charger_rank(const struct chip *chip)
{
	if (is_battery(chip) || !chip_has(chip, "online"))
		return 0;
	if (chip->kind != OTHER_CHIP)
		return 3;
	return chip_has(chip, "status") ? 2 : 1;
}

/* Another driver's battery may be a laptop's or a mouse's, so it has to name our charger. */
static bool is_fed_by_ours(const struct supplies *all, const struct chip *gauge)
{
	const struct chip *chip;

	for (chip = all->of; chip < all->of + all->count; chip++)
		if (chip->kind == BQ25601 && feeds(chip, gauge))
			return true;
	return false;
}

/* Finds the battery called @name, or with NULL the one that has to do with our drivers, if any. */
void find_gauge(const char *name, struct chip *gauge)
{
	const struct supplies *all = list_supplies();
	const struct chip *chip;

	*gauge = (struct chip) { };
	for (chip = all->of; chip < all->of + all->count; chip++) {
		if (!is_battery(chip))
			continue;
		if (name ? strcmp(chip->name, name) != 0 :
		    chip->kind == OTHER_CHIP && !is_fed_by_ours(all, chip))
			continue;
		if (gauge->kind)
			die(EXIT_BAD_INPUT,
			    "there are several gauges, %s and %s; choose one with --gauge",
			    gauge->name, chip->name);
		*gauge = *chip;
	}
	if (name && !gauge->kind)
		die(EXIT_NO_GAUGE, "there is no battery called %s", name);
}

/* Takes the first charger of the highest rank, and counts its equals. */
static void find_charger(const struct supplies *all, struct link *link, int least, bool linked)
{
	const struct chip *chip;
	int rank;

	for (chip = all->of; chip < all->of + all->count; chip++) {
		rank = charger_rank(chip);
		if (rank < least || (linked && !feeds(chip, &link->gauge)))
			continue;
		if (rank > charger_rank(&link->charger))
			link->charger = *chip;
		/* A port does not charge, so it counts only where there is nothing else. */
		link->chargers += rank > 1;
	}
}

void find_link(const struct chip *gauge, struct link *link)
{
	const struct supplies *all = list_supplies();
	bool has_link;

	*link = (struct link) { .gauge = *gauge };
	if (gauge->kind)
		find_charger(all, link, 1, true);

	/* Only a linked gauge of ours has this control. Its link may be in no device tree. */
	has_link = gauge->kind == OTHER_CHIP || chip_has(gauge, "charge_behaviour");
	if (!link->charger.kind) {
		find_charger(all, link, 3, false);
		link->unlinked = gauge->kind && link->charger.kind && !has_link;
	}
	if (!link->charger.kind && has_link && gauge->kind != OTHER_CHIP)
		find_charger(all, link, 2, false);
}
