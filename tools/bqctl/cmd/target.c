// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the I2C gauge, the HDQ pack or the image that a command is meant for. */

#include "cmd.h"

/* The first two of a kind are enough for a message. */
struct candidates {
	unsigned int count;
	char names[2][NAME_SIZE];
};

/* What --gauge, which is @wanted, leaves to choose from. */
struct choice {
	const char *wanted;
	struct candidates gauges;
	struct candidates packs;
};

static void add_candidate(struct candidates *candidates, const char *supply)
{
	if (candidates->count < COUNT(candidates->names))
		snprintf(candidates->names[candidates->count++], NAME_SIZE, "%.63s", supply);
}

static void consider(const char *supply, void *data)
{
	struct choice *choice = data;

	if (choice->wanted && strcmp(supply, choice->wanted))
		return;
	if (is_i2c_gauge(supply))
		add_candidate(&choice->gauges, supply);
	else if (is_hdq_pack(supply))
		add_candidate(&choice->packs, supply);
}

/* Returns whether the command is meant for a pack. A pack beside an I2C gauge has to be named. */
static bool choose(const struct options *options, struct choice *choice)
{
	*choice = (struct choice) { .wanted = options->gauge };
	visit_supplies(consider, choice);
	return choice->packs.count && !choice->gauges.count;
}

static const char *only_one(const struct candidates *candidates, const char *kind)
{
	if (candidates->count > 1)
		die(EXIT_BAD_INPUT, "there are several %s, %s and %s; choose one with --gauge",
		    kind, candidates->names[0], candidates->names[1]);
	return candidates->names[0];
}

static void begin_use(const char *supply, enum use use)
{
	undo_leftovers();
	if (use == TO_CHANGE)
		claim(supply);
}

/* Hands the keys of --keys, if there are any, to the driver. */
void give_keys(const struct options *options, const char *supply)
{
	struct keys keys;

	if (!options->keys)
		return;
	keys_load(options->keys, &keys);
	keys_give(supply, &keys);
}

/* Ends the program unless the command is meant for an I2C gauge. */
void open_gauge(const struct options *options, enum use use, struct gauge *gauge)
{
	struct choice choice;
	const char *name;

	if (choose(options, &choice))
		die(EXIT_NO_GAUGE,
		    "%s is an HDQ pack, and this command is for I2C gauges; a pack takes show, set and setup%s",
		    choice.packs.names[0], options->gauge ? "" :
		    ". If there is an I2C gauge too, is bq275xx_battery loaded?");
	if (!choice.gauges.count && options->gauge)
		die(EXIT_NO_GAUGE, "%s is no gauge of bq275xx_battery or bq2650x_battery",
		    options->gauge);
	if (!choice.gauges.count)
		die(EXIT_NO_GAUGE,
		    "found no I2C gauge and no HDQ pack; is bq275xx_battery or bq2650x_battery loaded? For a gauge with another chip's firmware, load the first with any_type=1");

	name = only_one(&choice.gauges, "gauges");
	gauge_need_access(name);
	begin_use(name, use);
	give_keys(options, name);
	gauge_open(gauge, name);
}

/* Returns false if the command is not meant for a pack. */
bool open_pack(const struct options *options, enum use use, struct pack *pack)
{
	struct choice choice;
	const char *name;

	if (options->image || !choose(options, &choice))
		return false;
	name = only_one(&choice.packs, "packs");
	if (options->keys)
		die(EXIT_BAD_INPUT, "%s is an HDQ pack, which has no keys", name);
	begin_use(name, use);
	pack_open(pack, name);
	return true;
}

/*
 * Loads the file of --image, or else reads the gauge: its @blocks, and its named parameters if
 * those are known. With @needs_names they have to be known.
 */
void load_params(const struct options *options, enum use use, struct gauge *gauge,
		 u8 blocks[SUBCLASSES], bool needs_names, struct image *image)
{
	if (options->image) {
		image_load(options->image, options->firmware, image);
		if (needs_names && !params_apply(image))
			die(EXIT_BAD_INPUT,
			    "parameters are known only for %s, and %s does not say that it is for one; give SUBCLASS:OFFSET:TYPE for a name",
			    KNOWN_LAYOUTS, options->image);
		return;
	}

	open_gauge(options, use, gauge);
	if (needs_names)
		gauge_need_params(gauge);
	if (gauge_has_params(gauge))
		params_add_blocks(blocks);
	gauge_read_blocks(gauge, blocks, image);
}
