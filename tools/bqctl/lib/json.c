// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes one JSON document to the standard output. Each object in an array has a line of its
 * own, so that grep can pick one out.
 */

#include <math.h>

#include "lib.h"

#define MAX_DEPTH	8

static struct level {
	bool is_array;
	bool has_items;
	bool has_lines;
} levels[MAX_DEPTH];

static unsigned int depth;

/* Returns the length of the UTF-8 character at @text, or 0 if @text has none of several bytes. */
static size_t utf8_length(const u8 *text)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t i, length = *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : 2;
	u32 code = *text & 0x7f >> length;

	if (*text < 0xc0 || *text >= 0xf8)
		return 0;
	for (i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;
	return length;
}

/* A byte that is no part of a UTF-8 character is taken for Latin-1. */
static void put_string(const char *string)
{
	const u8 *text = (const u8 *)string;
	size_t length;

	putchar('"');
	while (*text) {
		length = utf8_length(text);
		if (length)
			fwrite(text, 1, length, stdout);
		else if (*text == '"' || *text == '\\' || *text < ' ' || *text > '~')
			printf("\\u%04x", *text);
		else
			putchar(*text);
		text += length ?: 1;
	}
	putchar('"');
}

static void begin_item(const char *key, bool is_object)
{
	struct level *level;

	if (!depth)
		return;
	level = &levels[depth - 1];
	if (is_object && level->is_array) {
		fputs(level->has_items ? ",\n  " : "\n  ", stdout);
		level->has_lines = true;
	} else if (level->has_items) {
		fputs(", ", stdout);
	}
	level->has_items = true;
	if (key) {
		put_string(key);
		fputs(": ", stdout);
	}
}

static void begin_level(const char *key, bool is_array)
{
	if (depth == MAX_DEPTH)
		abort();
	begin_item(key, !is_array);
	putchar(is_array ? '[' : '{');
	levels[depth] = (struct level) { .is_array = is_array, .has_lines = is_array && !depth };
	depth++;
}

void json_object(const char *key)
{
	begin_level(key, false);
}

void json_array(const char *key)
{
	begin_level(key, true);
}

/* Ends the innermost object or array. */
void json_end(void)
{
	const struct level *level = &levels[--depth];

	if (level->has_lines)
		putchar('\n');
	putchar(level->is_array ? ']' : '}');
	if (!depth)
		putchar('\n');
}

void json_string(const char *key, const char *text)
{
	begin_item(key, false);
	put_string(text);
}

void json_integer(const char *key, long long number)
{
	begin_item(key, false);
	printf("%lld", number);
}

/* JSON has no infinity, so null stands for whatever is no number. */
void json_real(const char *key, double number)
{
	begin_item(key, false);
	if (isfinite(number))
		printf("%.10g", number);
	else
		fputs("null", stdout);
}

void json_bool(const char *key, bool value)
{
	begin_item(key, false);
	fputs(value ? "true" : "false", stdout);
}
