// SPDX-License-Identifier: GPL-2.0-only
/* Turns the bits of a pack's EEPROM into values and back. */

#include <math.h>
#include <strings.h>

#include "pack.h"

/* These bits replace DCOMP and TCOMP with constants ("Pack Configuration"). */
#define PKCFG_DCFIX	0x02
#define PKCFG_TCFIX	0x01
#define FIXED_DCOMP	0x42
#define FIXED_TCOMP	0x7c
/* Values are shown with five digits, and one that is typed as shown must give its own step. */
#define SAME_VALUE	0.0001

const struct pack_field *pack_field_find(const char *name)
{
	const struct pack_field *field;

	for (field = pack_fields; field->name; field++)
		if (name_matches(field->name, name, true))
			return field;
	die(EXIT_BAD_INPUT, "a pack has no parameter '%s'; 'bqctl show' lists them", name);
}

static bool byte_is_freed(const struct pack *pack, enum pack_byte byte)
{
	u8 config = pack->eeprom[PACK_PKCFG];

	return (byte == PACK_DCOMP && config & PKCFG_DCFIX) ||
	       (byte == PACK_TCOMP && config & PKCFG_TCFIX);
}

/* The gauge takes a constant for such a field, whose byte then holds an ID. */
bool pack_field_is_fixed(const struct pack *pack, const struct pack_field *field)
{
	return field->scale != PACK_HEX && byte_is_freed(pack, field->byte);
}

/* ID1 and ID2 exist only while the compensation does not need their bytes. */
bool pack_field_exists(const struct pack *pack, const struct pack_field *field)
{
	return field->scale != PACK_HEX || field->byte < PACK_DCOMP ||
	       byte_is_freed(pack, field->byte);
}

const char *pack_field_unit(const struct pack *pack, const struct pack_field *field)
{
	if (field->scale != PACK_SENSED || pack->shunt_mohm)
		return field->unit;
	return strcmp(field->unit, "mAh") ? "uV" : "uVh";
}

static unsigned int shift_of(const struct pack_field *field)
{
	return ffs(field->mask) - 1;
}

/* The result is not a number for a code that the data sheet gives no meaning. */
static double value_of(const struct pack *pack, const struct pack_field *field, unsigned int code)
{
	switch (field->scale) {
	case PACK_SENSED:
		return field->step * code / (pack->shunt_mohm ?: 1);
	case PACK_INVERSE:
		return code ? field->step / code : NAN;
	case PACK_HALVING:
		return code ? field->step / (1 << code) : 0;
	default:
		return field->base + field->step * code;
	}
}

double pack_field_get(const struct pack *pack, const struct pack_field *field)
{
	u8 byte = pack->eeprom[field->byte];

	if (pack_field_is_fixed(pack, field))
		byte = field->byte == PACK_DCOMP ? FIXED_DCOMP : FIXED_TCOMP;
	return value_of(pack, field, (byte & field->mask) >> shift_of(field));
}

/* Return the code nearest to @value on the side that @rounding gives, or -1. */
static int nearest_code(const struct pack *pack, const struct pack_field *field, double value,
			enum pack_rounding rounding)
{
	int code, best = -1, last = field->mask >> shift_of(field);
	double gap, best_gap = INFINITY;

	for (code = 0; code <= last; code++) {
		gap = value_of(pack, field, code) - value;
		if (rounding == PACK_DOWN)
			gap = -gap;
		if (gap >= -fabs(value) * SAME_VALUE && gap < best_gap) {
			best = code;
			best_gap = gap;
		}
	}
	return best;
}

/* Change the copy in @pack, and say so if @value lies between two steps. */
void pack_field_set(struct pack *pack, const struct pack_field *field, double value)
{
	int below = nearest_code(pack, field, value, PACK_DOWN);
	int above = nearest_code(pack, field, value, PACK_UP);
	int code = field->rounding == PACK_UP ? above : below;
	u8 *byte = &pack->eeprom[field->byte];
	char range[VALUE_SIZE];

	if (field->scale == PACK_SENSED && !pack->shunt_mohm)
		die(EXIT_REFUSED,
		    "%s depends on the sense resistor; give shunt-resistor-micro-ohms in the gauge's node",
		    field->name);
	if (below < 0 || above < 0) {
		pack_field_format_range(pack, field, range);
		die(EXIT_BAD_INPUT, "%s cannot be %g; it takes %s%s%s%s", field->name, value,
		    range, *field->unit ? ", in " : "", field->unit,
		    field->scale == PACK_SENSED ? ", with this sense resistor" : "");
	}
	if (below != above)
		say("%s: %g %s is between two steps, and is rounded %s to %.5g %s.", field->name,
		    value, field->unit, field->rounding == PACK_UP ? "up" : "down",
		    value_of(pack, field, code), field->unit);
	*byte = (*byte & ~field->mask) | code << shift_of(field);
}

void pack_field_format(const struct pack *pack, const struct pack_field *field,
		       char text[VALUE_SIZE])
{
	double value = pack_field_get(pack, field);

	if (!pack_field_exists(pack, field) || isnan(value))
		snprintf(text, VALUE_SIZE, "none");
	else if (field->scale == PACK_HEX)
		snprintf(text, VALUE_SIZE, "0x%02x", (unsigned int)value);
	else
		snprintf(text, VALUE_SIZE, value < 1e5 ? "%.5g" : "%.0f", value);
}

void pack_field_format_range(const struct pack *pack, const struct pack_field *field,
			     char text[VALUE_SIZE])
{
	double least = INFINITY, most = 0, value;
	int code;

	for (code = field->mask >> shift_of(field); code >= 0; code--) {
		value = value_of(pack, field, code);
		if (value < least)
			least = value;
		if (value > most)
			most = value;
	}
	if (field->scale == PACK_HEX)
		snprintf(text, VALUE_SIZE, "0 to %#x", field->mask);
	else
		snprintf(text, VALUE_SIZE, most < 1e5 ? "%.5g to %.5g" : "%.5g to %.0f", least,
			 most);
}
