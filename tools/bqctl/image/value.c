// SPDX-License-Identifier: GPL-2.0-only
/* Turns the bytes of a parameter into a number or text, and back. */

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "image.h"

/* CC Gain and CC Delta are these over the sense resistor in milliohms. */
#define GAIN_MOHM	4.7095
#define DELTA_MOHM	5595000.0
#define F4_BIAS		128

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
	u32 mantissa = ldexp(frexp(fabs(value), &exponent), 24);

	f4[0] = value ? exponent + F4_BIAS : 0;
	f4[1] = (mantissa >> 16 & 0x7f) | (value < 0 ? 0x80 : 0);
	f4[2] = mantissa >> 8;
	f4[3] = mantissa;
}

double value_decode(const struct param *param, const u8 *bytes)
{
	int word = param->size == 2 ? bytes[0] << 8 | bytes[1] : bytes[0];

	if (param->type == PARAM_BIT)
		return !!(word & param->mask);
	if (param->type == PARAM_RESISTOR)
		return resistor_factor(param) / from_f4(bytes);
	if (param->type == PARAM_FLOAT)
		return bytes[0] ? from_f4(bytes) : 0;
	if (param->type == PARAM_SIGNED && bytes[0] & 0x80)
		return word - (1 << 8 * param->size);
	return word;
}

bool value_in_range(const struct param *param, double value)
{
	if (param->type == PARAM_RESISTOR)
		value *= 1000;
	if (param->type == PARAM_FLOAT && value && fabs(value) < ldexp(1, -F4_BIAS))
		return false;
	return value >= param->min && value <= param->max;
}

static noreturn void refuse(const struct param *param, const char *value)
{
	char range[VALUE_SIZE];

	value_format_range(param, range);
	die(EXIT_BAD_INPUT, "%s cannot be %s; it takes %s%s%s", param->name, value, range,
	    *param->unit ? ", in " : "", param->unit);
}

/* For a PARAM_BIT, @bytes has to hold the rest of its word. */
void value_encode(const struct param *param, u8 *bytes, double value)
{
	char text[VALUE_SIZE];

	if (!value_in_range(param, value)) {
		snprintf(text, sizeof(text), "%g", value);
		refuse(param, text);
	}

	if (param->type == PARAM_BIT)
		value = ((bytes[0] << 8 | bytes[1]) & ~param->mask) | (value ? param->mask : 0);
	if (param->type == PARAM_RESISTOR) {
		to_f4(bytes, resistor_factor(param) / value);
	} else if (param->type == PARAM_FLOAT) {
		to_f4(bytes, value);
	} else if (param->size == 2) {
		bytes[0] = (int)value >> 8;
		bytes[1] = (int)value;
	} else {
		bytes[0] = (int)value;
	}
}

void value_format(const struct param *param, const u8 *bytes, char text[VALUE_SIZE])
{
	int i;

	switch (param->type) {
	case PARAM_BYTES:
		for (i = 0; i < param->size; i++)
			sprintf(&text[2 * i], "%02x", bytes[i]);
		break;
	case PARAM_STRING:
		for (i = 0; i < bytes[0] && i < param->size - 1; i++)
			text[i] = isprint(bytes[i + 1]) ? bytes[i + 1] : '?';
		text[i] = 0;
		break;
	case PARAM_HEX:
		sprintf(text, "0x%0*x", param->size == 2 ? 4 : 2, (int)value_decode(param, bytes));
		break;
	case PARAM_FLOAT:
		snprintf(text, VALUE_SIZE, "%.7g", value_decode(param, bytes));
		break;
	default:
		snprintf(text, VALUE_SIZE, "%.5g", value_decode(param, bytes));
	}
}

void value_format_range(const struct param *param, char text[VALUE_SIZE])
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

static bool is_hex(const char *text)
{
	return *text && !text[strspn(text, HEX_DIGITS)];
}

static bool parse_string(const struct param *param, u8 *bytes, const char *text)
{
	size_t i, length = strlen(text);

	if (length >= param->size)
		return false;
	for (i = 0; i < length; i++)
		if (!isprint((u8)text[i]))
			return false;
	memset(bytes, 0, param->size);
	bytes[0] = length;
	memcpy(bytes + 1, text, length);
	return true;
}

static bool parse_bytes(const struct param *param, u8 *bytes, const char *text)
{
	size_t i;

	if (strlen(text) != 2U * param->size || !is_hex(text))
		return false;
	for (i = 0; i < param->size; i++)
		bytes[i] = strtoul((char []) { text[2 * i], text[2 * i + 1], 0 }, NULL, 16);
	return true;
}

static bool could_be_meant(const struct param *param, unsigned long value)
{
	return value_in_range(param, value) && is_defined(param, LAYOUT_BQ27501_V120, value);
}

/*
 * TI's tools show bit fields in hex without a prefix. Bare digits are decimal only if
 * nobody could have copied them from there.
 */
static double parse_bits(const struct param *param, const char *digits)
{
	unsigned long decimal, hex = strtoul(digits, NULL, 16);
	char *end;

	decimal = strtoul(digits, &end, 10);
	if (*end)
		return hex;
	if (decimal != hex && (digits[0] == '0' || could_be_meant(param, hex)))
		die(EXIT_BAD_INPUT,
		    "%s: '%s' can be hex, as in TI's tools, or decimal. Write 0x%s for the first, or 0x%0*lx for %lu",
		    param->name, digits, digits, param->size == 2 ? 4 : 2, decimal, decimal);
	return decimal;
}

static double parse_number(const struct param *param, const char *text)
{
	if (param->type == PARAM_RESISTOR || param->type == PARAM_FLOAT)
		return parse_quantity(param->name, text, param->unit);
	if (!strncasecmp(text, "0x", 2) && is_hex(text + 2))
		return strtoul(text, NULL, 16);
	if (param->type == PARAM_HEX && is_hex(text))
		return parse_bits(param, text);
	return parse_whole(param->name, text, param->unit);
}

void value_parse(const struct param *param, u8 *bytes, const char *text)
{
	char copy[VALUE_SIZE + 2];

	if (param->type == PARAM_STRING && parse_string(param, bytes, text))
		return;
	if (param->type == PARAM_BYTES && parse_bytes(param, bytes, text))
		return;
	if (param->type == PARAM_STRING || param->type == PARAM_BYTES ||
	    strlen(text) >= VALUE_SIZE) {
		snprintf(copy, sizeof(copy), "'%.*s'", VALUE_SIZE - 1, text);
		refuse(param, copy);
	}

	plain_value(text, copy);
	value_encode(param, bytes, parse_number(param, copy));
}

/* Whether the block is printable text, followed by nothing but zeros. */
bool block_is_text(const u8 block[BQ275XX_BLOCK_SIZE])
{
	size_t i = 0;

	while (i < BQ275XX_BLOCK_SIZE && isprint(block[i]))
		i++;
	while (i < BQ275XX_BLOCK_SIZE && !block[i])
		i++;
	return i == BQ275XX_BLOCK_SIZE;
}
