// SPDX-License-Identifier: GPL-2.0-only
/* Finds parameters by name, and turns their bytes into values and back. */

#include <ctype.h>
#include <math.h>

#include "bqctl.h"

/* CC Gain and CC Delta are these over the sense resistor in milliohms. */
#define GAIN_MOHM	4.7095
#define DELTA_MOHM	5595000.0
#define F4_BIAS		128

bool params_apply(const struct image *image)
{
	return (image->type == BQ27500_TYPE || image->type == BQ27501_TYPE) &&
	       image->firmware == 0x0120;
}

static void simplify(const char *name, char plain[VALUE_SIZE])
{
	size_t n = 0;

	for (; *name && n < VALUE_SIZE - 1; name++)
		if (isalnum((u8)*name))
			plain[n++] = tolower((u8)*name);
	plain[n] = 0;
}

/* Only letters and digits count, in either case: design-capacity is Design Capacity. */
bool param_matches(const struct param *param, const char *name, bool whole)
{
	char ours[VALUE_SIZE], theirs[VALUE_SIZE];

	simplify(param->name, ours);
	simplify(name, theirs);
	return whole ? !strcmp(ours, theirs) : theirs[0] && strstr(ours, theirs);
}

const struct param *param_find(const char *name)
{
	const struct param *param;

	for (param = params; param->name; param++)
		if (param_matches(param, name, true))
			return param;
	if (strcasestr(name, "key"))
		die(EXIT_BAD_INPUT, "the keys are neither shown nor set");
	die(EXIT_BAD_INPUT, "there is no parameter '%s'; 'bqctl show' lists them", name);
}

/* NULL if the image lacks it. */
u8 *param_at(const struct image *image, const struct param *param)
{
	/* The bq27500 has no pack identification, and its subclass ends sooner. */
	if (image->type == BQ27500_TYPE && param->subclass == 64 && param->offset > 6)
		return NULL;
	return image_at(image, param->subclass, param->offset, param->size);
}

static u8 *need(const struct image *image, const struct param *param)
{
	u8 *at = param_at(image, param);

	if (!at)
		die(EXIT_BAD_INPUT, "this %s has no %s", options.image ? "image" : "gauge",
		    param->name);
	return at;
}

static double resistor_factor(const struct param *param)
{
	return param->offset ? DELTA_MOHM : GAIN_MOHM;
}

/* TI's floating point: an exponent, a sign, and a mantissa without its leading one. */
static double from_f4(const u8 *f4)
{
	double value = ldexp((f4[1] | 0x80) << 16 | f4[2] << 8 | f4[3], f4[0] - F4_BIAS - 24);

	return f4[1] & 0x80 ? -value : value;
}

static void to_f4(u8 *f4, double value)
{
	int exponent;
	u32 mantissa = ldexp(frexp(value, &exponent), 24);

	f4[0] = exponent + F4_BIAS;
	f4[1] = mantissa >> 16 & 0x7f;
	f4[2] = mantissa >> 8;
	f4[3] = mantissa;
}

static double decode(const struct param *param, const u8 *at)
{
	int word = param->size == 2 ? at[0] << 8 | at[1] : at[0];

	if (param->type == PARAM_RESISTOR)
		return resistor_factor(param) / from_f4(at);
	return param->type == PARAM_SIGNED && at[0] & 0x80 ? word - (1 << 8 * param->size) : word;
}

static void encode(const struct param *param, u8 *at, double value)
{
	double scaled = param->type == PARAM_RESISTOR ? value * 1000 : value;
	char range[VALUE_SIZE];

	param_format_range(param, range);
	if (!(scaled >= param->min && scaled <= param->max))
		die(EXIT_BAD_INPUT, "%s cannot be %g; it takes %s%s%s", param->name, value, range,
		    *param->unit ? ", in " : "", param->unit);
	if (param->type == PARAM_RESISTOR) {
		to_f4(at, resistor_factor(param) / value);
		return;
	}
	if (param->size == 2)
		*at++ = (int)value >> 8;
	*at = (int)value;
}

double param_get(const struct image *image, const char *name)
{
	const struct param *param = param_find(name);

	return decode(param, need(image, param));
}

void param_set(struct image *image, const char *name, double value)
{
	const struct param *param = param_find(name);

	encode(param, need(image, param), value);
}

void param_format(const struct image *image, const struct param *param, char text[VALUE_SIZE])
{
	const u8 *at = need(image, param);
	int i;

	switch (param->type) {
	case PARAM_BYTES:
		for (i = 0; i < param->size; i++)
			sprintf(&text[2 * i], "%02x", at[i]);
		break;
	case PARAM_STRING:
		for (i = 0; i < at[0] && i < param->size - 1; i++)
			text[i] = isprint(at[i + 1]) ? at[i + 1] : '?';
		text[i] = 0;
		break;
	case PARAM_HEX:
		sprintf(text, "0x%0*x", param->size == 2 ? 4 : 2, (int)decode(param, at));
		break;
	default:
		snprintf(text, VALUE_SIZE, "%.5g", decode(param, at));
	}
}

void param_format_range(const struct param *param, char text[VALUE_SIZE])
{
	if (param->type == PARAM_BYTES)
		sprintf(text, "%d bytes in hex", param->size);
	else if (param->type == PARAM_STRING)
		sprintf(text, "up to %d characters", param->size - 1);
	else if (param->type == PARAM_RESISTOR)
		sprintf(text, "%g to %g", param->min / 1000.0, param->max / 1000.0);
	else
		sprintf(text, param->type == PARAM_HEX ? "%#x to %#x" : "%d to %d", param->min,
			param->max);
}

static bool parse_bytes(const struct param *param, u8 *at, const char *text)
{
	size_t i, length = strlen(text);

	if (param->type == PARAM_STRING) {
		for (i = 0; i < length; i++)
			if (!isprint((u8)text[i]))
				return false;
		if (length >= param->size)
			return false;
		memset(at, 0, param->size);
		at[0] = length;
		memcpy(at + 1, text, length);
		return true;
	}
	if (length != 2U * param->size || strspn(text, "0123456789abcdefABCDEF") != length)
		return false;
	for (i = 0; i < param->size; i++)
		at[i] = strtoul((char []) { text[2 * i], text[2 * i + 1], 0 }, NULL, 16);
	return true;
}

void param_parse(struct image *image, const struct param *param, const char *text)
{
	char range[VALUE_SIZE], *end;
	u8 *at = need(image, param);
	double value;

	if (param->type == PARAM_BYTES || param->type == PARAM_STRING) {
		if (parse_bytes(param, at, text))
			return;
	} else {
		/* A leading zero does not mean octal. */
		value = param->type == PARAM_RESISTOR ? strtod(text, &end) :
			strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
		if (end > text && !*end) {
			encode(param, at, value);
			return;
		}
	}
	param_format_range(param, range);
	die(EXIT_BAD_INPUT, "%s cannot be '%s'; it takes %s%s%s", param->name, text, range,
	    *param->unit ? ", in " : "", param->unit);
}
