// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and names as people type them, or paste them from a data sheet. */

#include <math.h>

#include "unit.h"

static const struct quantity {
	const char *text;
	const char *unit;
	double value;
} quantities[] = {
	{ "3.2V", "mV", 3200 }, { "3,2 v", "mV", 3200 }, { " +3200 ", "mV", 3200 },
	{ "3,200 V", "mV", 3200 }, { "0.12A", "mA", 120 }, { "2Ah", "mAh", 2000 },
	{ "45C", "0.1 C", 450 }, { "45 \u00b0C", "0.1 C", 450 }, { "45\u00baC", "0.1 C", 450 },
	{ "45\u2103", "0.1 C", 450 }, { "\u22125 C", "0.1 C", -50 }, { "\u20135C", "0.1 C", -50 },
	{ "2min", "s", 120 }, { "20mOhm", "uOhm", 20000 },
	/* The micro sign and the Greek mu, the Greek omega and the ohm sign look alike. */
	{ "500 \u00b5A", "mA", 0.5 }, { "500 \u03bcA", "mA", 0.5 }, { "10 m\u03a9", "mOhm", 10 },
	{ "10 m\u2126", "mOhm", 10 }, { "10000\u03bc\u2126", "mOhm", 10 },
	{ "10\u00a0m\u2126", "mOhm", 10 }, { "\u00a03200\u202fmV\u00a0", "mV", 3200 },
	{ "3200\u2009mV", "mV", 3200 },
};

static const struct refusal {
	const char *text;
	const char *unit;
	const char *message;
} refusals[] = {
	{ "", "mV", "must be a number" }, { "V", "mV", "must be a number" },
	{ "nan", "mV", "must be a number" }, { "0x10", "mV", "must be a number" },
	{ "3.2 A", "mV", "is a voltage, but '3.2 A' is a current" },
	{ "3 furlongs", "mV", "takes a number in mV" }, { "3 V", "", "without a unit" },
	{ "3,200", "mV", "can mean 3.2 or 3200" }, { "3.2", "mV", "is a unit missing?" },
	{ "45.0", "0.1 C", "can mean 45 C or 4.5 C" }, { "3\xc2", "mV", "takes a number in mV" },
};

static void parse_refused(const void *data)
{
	const struct refusal *refusal = data;

	parse_whole("the value", refusal->text, refusal->unit);
}

static void parse_long_text(const void *data)
{
	char text[4 * VALUE_SIZE] = "1";

	while (strlen(text) + strlen(data) < sizeof(text))
		strcat(text, data);
	parse_quantity("the value", text, "mV");
}

int main(void)
{
	const struct quantity *quantity;
	size_t i;

	for (quantity = quantities; quantity < quantities + COUNT(quantities); quantity++)
		expect(fabs(parse_quantity("it", quantity->text, quantity->unit) -
			    quantity->value) < 0.000001, "'%s'", quantity->text);
	for (i = 0; i < COUNT(refusals); i++)
		expect_output(parse_refused, &refusals[i], EXIT_BAD_INPUT, refusals[i].message);
	expect_output(parse_long_text, "\u2126", EXIT_BAD_INPUT, "takes a number in mV");

	EXPECT(parse_whole("it", "1.1V", "mV") == 1100);
	EXPECT(name_matches("Design Capacity", "design-capacity", true));
	EXPECT(name_matches("Design Capacity", "Design\u00a0Capacity", true));
	EXPECT(!name_matches("Design Capacity", "capacity", true));
	EXPECT(name_matches("Design Capacity", "capacity", false));
	EXPECT(!name_matches("Design Capacity", "--", false));
	return 0;
}
