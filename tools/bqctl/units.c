// SPDX-License-Identifier: GPL-2.0-only
/* Numbers as people type them: with a unit, in any letter case, with a point or a comma. */

#include <ctype.h>
#include <strings.h>

#include "bqctl.h"

#define DIGITS "0123456789"

/*
 * Units of one @kind can be converted: @scale is the size of each in the smallest. Letter
 * case means nothing, since no gauge has a use for mega.
 */
static const struct unit {
	const char *name;
	const char *kind;
	double scale;
} units[] = {
	{ "uOhm", "a resistance", 1 },
	{ "µOhm", "a resistance", 1 },
	{ "µΩ", "a resistance", 1 },
	{ "mOhm", "a resistance", 1e3 },
	{ "mΩ", "a resistance", 1e3 },
	{ "Ohm", "a resistance", 1e6 },
	{ "Ω", "a resistance", 1e6 },
	{ "uV", "a voltage", 1 },
	{ "µV", "a voltage", 1 },
	{ "mV", "a voltage", 1e3 },
	{ "V", "a voltage", 1e6 },
	{ "uA", "a current", 1 },
	{ "µA", "a current", 1 },
	{ "mA", "a current", 1e3 },
	{ "A", "a current", 1e6 },
	{ "uAh", "a charge", 1 },
	{ "µAh", "a charge", 1 },
	{ "0.01 mAh", "a charge", 10 },
	{ "mAh", "a charge", 1e3 },
	{ "Ah", "a charge", 1e6 },
	{ "mW", "a power", 1 },
	{ "W", "a power", 1e3 },
	{ "mWh", "an energy", 1 },
	{ "Wh", "an energy", 1e3 },
	{ "0.1 C", "a temperature", 1 },
	{ "C", "a temperature", 10 },
	{ "°C", "a temperature", 10 },
	{ "degC", "a temperature", 10 },
	{ "s", "a time", 1 },
	{ "sec", "a time", 1 },
	{ "min", "a time", 60 },
	{ "h", "a time", 3600 },
	{ "%", "a percentage", 1 },
};

static const struct unit *find_unit(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(units); i++)
		if (!strcasecmp(name, units[i].name))
			return &units[i];
	return NULL;
}

/* Read the decimal number at the start of @text, and return what follows it. */
static const char *parse_number(const char *what, const char *text, double *value)
{
	size_t sign = *text == '-' || *text == '+';
	size_t whole = strspn(text + sign, DIGITS), decimals = 0;
	size_t length = sign + whole;
	char number[VALUE_SIZE];
	char mark = text[length];

	if (mark == '.' || mark == ',') {
		decimals = strspn(text + length + 1, DIGITS);
		length += 1 + decimals;
	}
	if (!(whole + decimals) || length >= sizeof(number))
		die(EXIT_BAD_INPUT, "%s must be a number, not '%s'", what, text);

	snprintf(number, sizeof(number), "%.*s", (int)length, text);
	if (mark == ',')
		number[sign + whole] = '.';
	*value = strtod(number, NULL);
	if (mark == ',' && decimals == 3 && whole && whole <= 3 && text[sign] != '0')
		die(EXIT_BAD_INPUT, "%s: '%.*s' can mean %g or %g; write one of those", what,
		    (int)length, text, *value, *value * 1000);
	return text + length;
}

/* Return the value of @text in @unit_name, which is also the unit of a bare number. */
double parse_quantity(const char *what, const char *text, const char *unit_name)
{
	const struct unit *wanted = find_unit(unit_name), *given;
	const char *suffix;
	double value;

	suffix = parse_number(what, text, &value);
	while (isspace((u8)*suffix))
		suffix++;
	if (!*suffix || !strcasecmp(suffix, unit_name))
		return value;

	given = find_unit(suffix);
	if (!given || !wanted)
		die(EXIT_BAD_INPUT, "%s takes a number in %s, not '%s'", what, unit_name, text);
	if (strcmp(given->kind, wanted->kind))
		die(EXIT_BAD_INPUT, "%s is %s, but '%s' is %s", what, wanted->kind, text,
		    given->kind);
	return value * given->scale / wanted->scale;
}
