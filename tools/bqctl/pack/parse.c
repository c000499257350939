// SPDX-License-Identifier: GPL-2.0-only
/* Reads the values that a user types for a pack's EEPROM. */

#include <strings.h>

#include "pack.h"

static bool consists_of(const char *text, const char *letters)
{
	return *text && !text[strspn(text, letters)];
}

/* TI's tools show such bytes in hex without a prefix, so bare digits have two readings. */
static double parse_byte(const struct pack_field *field, const char *text)
{
	const char *digits = strncasecmp(text, "0x", 2) ? text : text + 2;
	unsigned long hex = strtoul(digits, NULL, 16), decimal = strtoul(digits, NULL, 10);

	if (!consists_of(digits, HEX_DIGITS) || strlen(digits) > 8)
		die(EXIT_BAD_INPUT, "%s takes a byte such as 0x1f, not '%s'", field->name, text);
	if (consists_of(text, DIGITS) && hex != decimal)
		die(EXIT_BAD_INPUT,
		    "%s: '%s' can mean hex 0x%lx, or decimal %lu, which is 0x%lx; write it with 0x",
		    field->name, text, hex, decimal, decimal);
	return hex;
}

static double parse_value(const struct pack_field *field, const char *text)
{
	size_t length = strlen(text);

	if (field->scale == PACK_HEX)
		return parse_byte(field, text);
	if (field->scale == PACK_FLAG && strcmp(text, "0") && strcmp(text, "1"))
		die(EXIT_BAD_INPUT, "%s takes 0 or 1, not '%s'", field->name, text);
	/* The data sheet writes the load's threshold as C/4. */
	if (field->scale == PACK_HALVING && !strncasecmp(text, "C/", 2) &&
	    consists_of(text + 2, DIGITS) && strtod(text + 2, NULL))
		return 100 / strtod(text + 2, NULL);
	/* A plain percent sign will do for %/day and the like. */
	if (field->unit[0] == '%' && length && text[length - 1] == '%')
		return parse_quantity(field->name, text, "%");
	return parse_quantity(field->name, text, field->unit);
}

/* @given has the bits that earlier arguments have set, which this one must not change. */
static const struct pack_field *assign(struct pack *pack, char *argument, u8 given[PACK_BYTES])
{
	char *text = strchr(argument, '='), plain[VALUE_SIZE];
	const struct pack_field *field;
	u8 before;

	if (!text)
		die(EXIT_BAD_INPUT, "expected NAME=VALUE, not '%s'", argument);
	*text++ = 0;
	field = pack_field_find(argument);
	before = pack->eeprom[field->byte];
	plain_value(text, plain);
	pack_field_set(pack, field, parse_value(field, plain));
	if ((before ^ pack->eeprom[field->byte]) & given[field->byte])
		die(EXIT_BAD_INPUT, "%s=%s contradicts an earlier argument for the same bits",
		    argument, text);
	given[field->byte] |= field->mask;
	return field;
}

/* A byte holds either a compensation or an ID, by a bit of PKCFG ("Pack Configuration"). */
static void need_own_byte(const struct pack *pack, const struct pack_field *field)
{
	const char *kind = field->byte == PACK_DCOMP ? "load" : "cold";

	if (pack_field_is_fixed(pack, field))
		die(EXIT_BAD_INPUT,
		    "%s is fixed, and its byte holds an ID; add fixed-%s-compensation=0",
		    field->name, kind);
	if (!pack_field_exists(pack, field))
		die(EXIT_BAD_INPUT,
		    "the byte of %s holds the %s compensation; add fixed-%s-compensation=1",
		    field->name, kind, kind);
}

/* Changes the copy in @pack by the arguments NAME=VALUE, which end with NULL. */
void pack_assign(struct pack *pack, char **args)
{
	const struct pack_field *field;
	u8 given[PACK_BYTES] = { };
	u32 named = 0;

	for (; *args; args++)
		named |= 1U << (assign(pack, *args, given) - pack_fields);
	/* This comes last, so that the order of the arguments does not matter. */
	for (field = pack_fields; field->name; field++)
		if (named & 1U << (field - pack_fields))
			need_own_byte(pack, field);
}
