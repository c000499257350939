// SPDX-License-Identifier: GPL-2.0-only
/* Names and numbers as people type them: in any letter case, with a unit, a point or a comma. */

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "lib.h"

#define BLANKS " \t"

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
	{ "℃", "a temperature", 10 },
	{ "degC", "a temperature", 10 },
	{ "s", "a time", 1 },
	{ "sec", "a time", 1 },
	{ "min", "a time", 60 },
	{ "h", "a time", 3600 },
	{ "%", "a percentage", 1 },
};

/*
 * Copies @text to @plain, without the blanks around it. A data sheet's text may have other
 * characters that look like those of the units above, or like a blank, and these are replaced.
 */
void plain_value(const char *text, char plain[VALUE_SIZE])
{
	static const char *const pairs[][2] = {
		{ "\u03bc", "\u00b5" },	/* a Greek mu for the micro sign */
		{ "\u2126", "\u03a9" },	/* the ohm sign for a Greek omega */
		{ "\u00ba", "\u00b0" },	/* an ordinal indicator for the degree sign */
		{ "\u00a0", " " },	/* a no-break space */
		{ "\u2009", " " },	/* a thin space */
		{ "\u202f", " " },	/* a narrow no-break space */
	};
	size_t i, length;

	/* No replacement is longer than what it replaces, so the copy fits. */
	snprintf(plain, VALUE_SIZE, "%s", text);
	for (i = 0; i < COUNT(pairs); i++) {
		size_t old = strlen(pairs[i][0]), new = strlen(pairs[i][1]);
		char *at;

		while ((at = strstr(plain, pairs[i][0]))) {
			memmove(at + new, at + old, strlen(at + old) + 1);
			memcpy(at, pairs[i][1], new);
		}
	}

	i = strspn(plain, BLANKS);
	length = strlen(plain + i);
	memmove(plain, plain + i, length + 1);
	while (length && isspace((u8)plain[length - 1]))
		plain[--length] = 0;
}

static const struct unit *find_unit(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(units); i++)
		if (!strcasecmp(name, units[i].name))
			return &units[i];
	return NULL;
}

/**
 * struct number - a number as it was typed
 * @value: what it is if its point or comma is a decimal one
 * @mark: that point or comma, or 0
 * @may_be_grouped: the mark could also set off thousands, as in 2,000
 * @scale: how many of the wanted unit make one of the typed unit
 * @has_unit: a unit was typed
 */
struct number {
	double value;
	char mark;
	bool may_be_grouped;
	double scale;
	bool has_unit;
};

/* Text that is pasted from a data sheet has a dash or a true minus sign. */
static const char *skip_sign(const char *text, bool *negative)
{
	static const char *const minuses[] = { "-", "\u2212", "\u2013" };
	size_t i;

	*negative = true;
	for (i = 0; i < COUNT(minuses); i++)
		if (!strncmp(text, minuses[i], strlen(minuses[i])))
			return text + strlen(minuses[i]);
	*negative = false;
	return text + (*text == '+');
}

/* Read the decimal number at the start of @text, and return what follows it, or NULL. */
static const char *read_digits(const char *text, struct number *number)
{
	size_t whole, decimals = 0;
	char copy[VALUE_SIZE], *end;
	bool negative;

	text = skip_sign(text, &negative);
	snprintf(copy, sizeof(copy), "%s", text);
	whole = strspn(copy, DIGITS);
	if (copy[whole] == '.' || copy[whole] == ',') {
		number->mark = copy[whole];
		copy[whole] = '.';
		decimals = strspn(&copy[whole + 1], DIGITS);
	}
	if (!(whole + decimals) || !strncasecmp(copy, "0x", 2))
		return NULL;

	number->value = negative ? -strtod(copy, &end) : strtod(copy, &end);
	number->may_be_grouped = decimals == 3 && whole && whole <= 3 && copy[0] != '0';
	return text + (end - copy);
}

static void read_number(const char *what, const char *text, const char *unit_name,
			struct number *number)
{
	const struct unit *wanted = find_unit(unit_name), *given;
	const char *rest, *suffix;
	char plain[VALUE_SIZE];

	*number = (struct number) { .scale = 1 };
	plain_value(text, plain);
	rest = read_digits(plain, number);
	if (!rest)
		die(EXIT_BAD_INPUT, "%s must be a number, not '%s'", what, text);

	suffix = rest + strspn(rest, BLANKS);
	number->has_unit = *suffix;
	if (!*suffix || !strcasecmp(suffix, unit_name))
		return;

	given = find_unit(suffix);
	if (!given || !wanted)
		die(EXIT_BAD_INPUT, "%s takes a number %s%s, not '%s'", what,
		    *unit_name ? "in " : "without a unit", unit_name, text);
	if (strcmp(given->kind, wanted->kind))
		die(EXIT_BAD_INPUT, "%s is %s, but '%s' is %s", what, wanted->kind, text,
		    given->kind);
	number->scale = given->scale / wanted->scale;
}

/* Nobody means thousands of a larger unit, so 3,200 V is plain while 3,200 mV is not. */
static void need_one_reading(const char *what, const char *text, const struct number *number)
{
	if (number->may_be_grouped && number->scale <= 1)
		die(EXIT_BAD_INPUT, "%s: '%s' can mean %g or %g; write one of those", what, text,
		    number->value, number->value * 1000);
}

/* Return the value of @text in @unit_name, which is also the unit of a bare number. */
double parse_quantity(const char *what, const char *text, const char *unit_name)
{
	struct number number;

	read_number(what, text, unit_name, &number);
	if (number.mark == ',')
		need_one_reading(what, text, &number);
	return number.value * number.scale;
}

/* Like parse_quantity(), for a value that has no fractions of @unit_name. */
double parse_whole(const char *what, const char *text, const char *unit_name)
{
	/* A unit such as "0.1 C" is a step of another. */
	const char *full_unit = strchr(unit_name, ' ');
	struct number number;
	double value, whole;

	read_number(what, text, unit_name, &number);
	need_one_reading(what, text, &number);
	if (full_unit && number.mark && !number.has_unit)
		die(EXIT_BAD_INPUT, "%s: '%s' can mean %g%s or %g%s; give the unit", what, text,
		    number.value, full_unit, number.value * strtod(unit_name, NULL), full_unit);

	value = number.value * number.scale;
	if (!(fabs(value) < INT32_MAX))
		return value;
	whole = (long)(value < 0 ? value - 0.5 : value + 0.5);
	if (fabs(value - whole) > 0.000001)
		die(EXIT_BAD_INPUT, "%s takes whole numbers%s%s, and '%s' is %g%s", what,
		    *unit_name ? " of " : "", unit_name, text, value,
		    *unit_name && !number.has_unit ? "; is a unit missing?" : "");
	return whole;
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
bool name_matches(const char *ours, const char *typed, bool whole)
{
	char plain_ours[VALUE_SIZE], plain_typed[VALUE_SIZE];

	simplify(ours, plain_ours);
	simplify(typed, plain_typed);
	if (whole)
		return !strcmp(plain_ours, plain_typed);
	return plain_typed[0] && strstr(plain_ours, plain_typed);
}
