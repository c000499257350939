// SPDX-License-Identifier: GPL-2.0-only
/* Prints what several commands report, as text or as JSON. */

#include "cmd.h"

/* @names are those of the images A and B. Returns NULL unless only one of them has the block. */
static const char *only_in(const struct difference *difference, char **names)
{
	if (difference->kind != BLOCK_ONLY_IN_A && difference->kind != BLOCK_ONLY_IN_B)
		return NULL;
	return names[difference->kind == BLOCK_ONLY_IN_B];
}

void print_difference(const struct difference *difference, void *names)
{
	const char *unit = difference->param ? difference->param->unit : "";

	if (only_in(difference, names))
		say("%s: only in %s", difference->name, only_in(difference, names));
	else
		say("%s: %s -> %s%s%s", difference->name, difference->a, difference->b,
		    *unit ? " " : "", unit);
}

/* This one serves for parameters, which need no names of images. */
const struct difference_visitor difference_printer = { .visit = print_difference };

void json_difference(const struct difference *difference, void *names)
{
	json_object(NULL);
	json_string("name", difference->name);
	if (difference->kind != DIFFERENT_ID) {
		json_integer("subclass", difference->subclass);
		json_integer("offset", difference->offset);
	}
	if (only_in(difference, names)) {
		json_string("only_in", only_in(difference, names));
	} else {
		json_string("a", difference->a);
		json_string("b", difference->b);
	}
	if (difference->param)
		json_string("unit", difference->param->unit);
	json_end();
}

/* A @version of -1 is left out. */
void json_version(const char *key, int version)
{
	char text[VALUE_SIZE];

	if (version < 0)
		return;
	snprintf(text, sizeof(text), "%x.%02x", version >> 8, version & 0xff);
	json_string(key, text);
}

/* Adds the members "problems" and "findings" to an object. */
void json_findings(const struct findings *findings)
{
	const struct finding *finding;

	json_integer("problems", findings->problems);
	json_array("findings");
	for (finding = findings->of; finding < findings->of + findings->count; finding++) {
		json_object(NULL);
		json_string("kind", finding->is_problem ? "problem" : "note");
		json_string("subject", finding->subject);
		json_string("text", finding->text);
		json_end();
	}
	json_end();
}
