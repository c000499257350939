// SPDX-License-Identifier: GPL-2.0-only
/* The JSON writer, against RFC 8259 and the form that "status --json" was released with. */

#include <math.h>

#include "unit.h"

static void write_supplies(const void *data)
{
	(void)data;
	json_array(NULL);
	json_object(NULL);
	json_integer("n", -5);
	json_array("list");
	json_string(NULL, "a");
	json_real(NULL, 2.5);
	json_real(NULL, INFINITY);
	json_end();
	json_end();
	json_object(NULL);
	json_bool("b", true);
	json_end();
	json_end();
}

static void write_string(const void *text)
{
	json_string(NULL, text);
}

int main(void)
{
	expect_output(write_supplies, NULL, 0,
		      "[\n  {\"n\": -5, \"list\": [\"a\", 2.5, null]},\n  {\"b\": true}\n]\n");
	expect_output(write_string, "a\"b\\c\td", 0, "\"a\\u0022b\\u005cc\\u0009d\"");
	expect_output(write_string, "pr\u00fcfung \u20ac", 0, "\"pr\u00fcfung \u20ac\"");
	/* These are Latin-1, an overlong form, a surrogate, and a character that is cut short. */
	expect_output(write_string, "\xfc!", 0, "\"\\u00fc!\"");
	expect_output(write_string, "\xc0\xa2", 0, "\"\\u00c0\\u00a2\"");
	expect_output(write_string, "\xed\xa0\x80", 0, "\"\\u00ed\\u00a0\\u0080\"");
	expect_output(write_string, "\xe2\x82", 0, "\"\\u00e2\\u0082\"");
	return 0;
}
