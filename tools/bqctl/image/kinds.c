// SPDX-License-Identifier: GPL-2.0-only
/* Tells the product's settings from the unit's own values and from what a gauge has learnt. */

#include <math.h>

#include "image.h"

/* A resistor that is further from its nominal value is another resistor. */
#define RESISTOR_PERCENT	15
/* CC Gain and CC Delta stand for one resistor, but TI's tools round them apart. */
#define FACTORS_PERCENT		2

const char *kind_name(enum param_kind kind)
{
	static const char *const names[] = {
		[OF_NOBODY] = "unknown", [OF_PRODUCT] = "product", [OF_UNIT] = "unit",
		[OF_LEARNING] = "learnt",
	};

	return names[kind];
}

/*
 * Real subclasses are longer than the data sheets say. The parameters of a subclass are all of
 * one kind, and so its bytes without a name are taken to be of that kind too. A subclass that
 * no data sheet lists is nobody's: one of them counts the gauge's resets.
 */
static enum param_kind kind_of_subclass(u8 subclass)
{
	const struct param *param;

	for (param = params; param->name; param++)
		if (param->subclass == subclass)
			return param->kind;
	return OF_NOBODY;
}

bool image_has_kind(const struct image *image, enum param_kind kind)
{
	unsigned int i;

	for (i = 0; i < image->count; i++)
		if (kind_of_subclass(image->blocks[i].subclass) == kind)
			return true;
	return false;
}

static void take_bytes(struct image *to, const struct image *from, enum param_kind kind)
{
	const struct block *source;
	struct block *block;
	int i;

	for (block = to->blocks; block < to->blocks + to->count; block++) {
		source = image_block(from, block->subclass, block->index);
		if (!source || kind_of_subclass(block->subclass) != kind)
			continue;
		for (i = 0; i < BQ275XX_BLOCK_SIZE; i++)
			if (source->known >> i & 1)
				block->data[i] = source->data[i];
	}
}

/* No data sheet says how the tables of resistances are encoded, so they are left out. */
static void take_named(struct image *to, const struct image *from, enum param_kind kind)
{
	const struct param *param, *source;
	u8 bytes[BQ275XX_BLOCK_SIZE];

	for (param = params; param->name; param++) {
		source = param_find(from, param->name);
		if (param->kind != kind || param->type == PARAM_BYTES || param->type == PARAM_BIT ||
		    !param_at(to, param) || !param_at(from, source))
			continue;
		param_read(from, source, bytes);
		param_write(to, param, bytes);
	}
}

/* Copies the values of @kind that both images have. Between two layouts, it goes by their names. */
void take_kind(struct image *to, const struct image *from, enum param_kind kind)
{
	if (layout_of(to->type, to->firmware) == layout_of(from->type, from->firmware))
		take_bytes(to, from, kind);
	else
		take_named(to, from, kind);
}

static bool is_within(double value, double wanted, int percent)
{
	return fabs(value - wanted) * 100 <= wanted * percent;
}

/* Returns whether no calibration could have given the values of @unit, and then says @why. */
bool calibration_is_doubtful(const struct image *unit, const struct image *golden,
			     char why[LINE_SIZE])
{
	static const char *const offsets[] = {
		"Pack V Offset", "Int Temp Offset", "Ext Temp Offset",
	};
	const struct param *param = param_find(unit, "CC Gain");
	double gain = param_get(unit, "CC Gain"), delta = param_get(unit, "CC Delta");
	double nominal = param_at(golden, param) ? param_get(golden, "CC Gain") : gain;
	size_t i;

	if (!value_in_range(param, gain) || !is_within(gain, nominal, RESISTOR_PERCENT)) {
		snprintf(why, LINE_SIZE, "CC Gain is for %.4g mOhm, and the image's for %.4g mOhm",
			 gain, nominal);
		return true;
	}
	if (!is_within(delta, gain, FACTORS_PERCENT)) {
		snprintf(why, LINE_SIZE, "CC Gain is for %.4g mOhm, but CC Delta for %.4g mOhm",
			 gain, delta);
		return true;
	}
	for (i = 0; i < COUNT(offsets); i++) {
		if (fabs(param_get(unit, offsets[i])) <= MOST_OFFSET)
			continue;
		snprintf(why, LINE_SIZE, "%s is %g, and a sound unit needs no more than %d",
			 offsets[i], param_get(unit, offsets[i]), MOST_OFFSET);
		return true;
	}
	return false;
}
