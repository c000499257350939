// SPDX-License-Identifier: GPL-2.0-only
/* Sets a golden image beside a unit's gauge, for the commands update and verify. */

#include "cmd.h"

void load_golden(const struct options *options, const char *path, struct image *golden)
{
	image_load(path, options->firmware, golden);
	if (!params_apply(golden))
		die(EXIT_REFUSED,
		    "the settings can be told from the rest only for %s, and %s does not say that it is for one",
		    KNOWN_LAYOUTS, path);
	if (!image_has_kind(golden, OF_PRODUCT))
		die(EXIT_BAD_INPUT, "%s has no settings", path);
}

/* Reads the gauge's parameters, and any further blocks that @golden has of their subclasses. */
void read_beside_golden(const struct gauge *gauge, const struct image *golden, struct image *image)
{
	u8 blocks[SUBCLASSES] = { }, more[SUBCLASSES] = { };
	int i;

	gauge_need_params(gauge);
	params_add_blocks(blocks);
	if (golden->type == gauge->type && golden->firmware == gauge->firmware)
		image_count_blocks(golden, more);
	for (i = 0; i < SUBCLASSES; i++)
		if (blocks[i] && more[i] > blocks[i])
			blocks[i] = more[i];
	gauge_read_blocks(gauge, blocks, image);
}

/* No write to the data flash can change a gauge's type or chemistry. */
bool is_for_other_gauge(const struct image *golden, const struct image *image, char why[LINE_SIZE])
{
	if (golden->type != image->type)
		snprintf(why, LINE_SIZE, "the image is for a %s, and the gauge is a %s",
			 type_name(golden->type), type_name(image->type));
	else if (golden->chemistry >= 0 && golden->chemistry != image->chemistry)
		snprintf(why, LINE_SIZE,
			 "the image is for a cell of chemistry %04x, and the gauge has %04x; that takes TI's file for the chemistry, and 'bqctl flash'",
			 golden->chemistry, image->chemistry);
	else
		return false;
	return true;
}

/* An image that was made on another board may allow what this board's cell or charger does not. */
bool is_beyond_board(const struct gauge *gauge, const struct image *image, char why[LINE_SIZE])
{
	struct cell_limits limits;
	const char *name;

	read_board_limits(gauge, &limits);
	name = value_beyond_limits(image, &limits);
	if (name && !strcmp(name, "Taper Current"))
		snprintf(why, LINE_SIZE,
			 "Taper Current is not above the %ld mA at which a charge ends, so the gauge never sees a full charge",
			 limits.stop_ma);
	else if (name)
		snprintf(why, LINE_SIZE, "%s is beyond the limit of the battery node", name);
	return name;
}
