// SPDX-License-Identifier: GPL-2.0-only
/* The commands show and set, for an HDQ pack. */

#include <strings.h>

#include "pack.h"

#define DIGITS		"0123456789"

/* Show the fields whose name has @part in it, or with @whole the one that is called so. */
static int show_fields(const struct pack *pack, const char *part, bool whole)
{
	char value[VALUE_SIZE], range[VALUE_SIZE];
	const struct pack_field *field;
	int count = 0;

	for (field = pack_fields; field->name; field++) {
		if (part && !name_matches(field->name, part, whole))
			continue;
		pack_field_format(pack, field, value);
		pack_field_format_range(pack, field, range);
		printf("%-25s %8s %-9s %s\n", field->name, value, pack_field_unit(pack, field),
		       pack_field_is_fixed(pack, field) ? "fixed" : range);
		count++;
	}
	return count;
}

void pack_show(const struct pack *pack, char **args)
{
	if (!show_fields(pack, args[0], true) && !show_fields(pack, args[0], false))
		pack_field_find(args[0]);
	if (pack->shunt_mohm)
		return;
	fflush(stdout);
	fprintf(stderr, "The sense resistor is not known, so uV and uVh are across it. %s\n",
		pack->node[0] ? "Give shunt-resistor-micro-ohms in the gauge's node." :
		"One from 'bqctl attach' or shunt_micro_ohms= needs debugfs and a Design Capacity.");
}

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
	char *text = strchr(argument, '=');
	const struct pack_field *field;
	u8 before;

	if (!text)
		die(EXIT_BAD_INPUT, "expected NAME=VALUE, not '%s'", argument);
	*text++ = 0;
	field = pack_field_find(argument);
	before = pack->eeprom[field->byte];
	pack_field_set(pack, field, parse_value(field, text));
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

void pack_set(const struct pack *pack, char **args)
{
	const struct pack_field *field;
	u8 given[PACK_BYTES] = { };
	struct pack new = *pack;
	char why[VALUE_SIZE];
	u32 named = 0;

	for (; *args; args++)
		named |= 1U << (assign(&new, *args, given) - pack_fields);
	/* This comes last, so that the order of the arguments does not matter. */
	for (field = pack_fields; field->name; field++)
		if (named & 1U << (field - pack_fields))
			need_own_byte(&new, field);

	if (!options.force && pack_is_unlikely(pack, &new, why))
		die(EXIT_REFUSED, "%s; if you mean it, give --force", why);
	if (!options.force && pack_is_at_odds(pack, &new, why))
		die(EXIT_REFUSED, "%s; set both in one command, or give --force", why);
	pack_program(pack, &new);
}
