// SPDX-License-Identifier: GPL-2.0-only
/* Key files, and the keys in a gauge. No message quotes a key or a key file. */

#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

#include "gauge.h"

#define KEY_DIGITS	8
#define SEPARATORS	" \t,;"
/* Every subcommand but the one for ROM mode is a number up to this. */
#define LAST_SUBCOMMAND	0xff

static void parse_line(const char *path, int number, char *line, struct keys *keys)
{
	char *word;

	while ((word = strsep(&line, SEPARATORS)) && word[0] != '#') {
		if (!word[0])
			continue;
		if (!strncasecmp(word, "0x", 2))
			word += 2;
		if (strlen(word) != KEY_DIGITS || word[strspn(word, HEX_DIGITS)])
			die(EXIT_BAD_INPUT,
			    "%s must hold one or two keys of eight hex digits, and line %d has something else; a comment starts with #",
			    path, number);
		if (keys->count == COUNT(keys->key))
			die(EXIT_BAD_INPUT, "%s, line %d: a third key; a gauge has two", path,
			    number);
		keys->key[keys->count++] = strtoul(word, NULL, 16);
	}
}

void keys_load(const char *path, struct keys *keys)
{
	int fd = open(path, O_RDONLY), number = 1, ret;
	struct file file = { .path = path };
	char *line, *end, line_end;

	if (fd < 0)
		die(EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
	ret = file_read(fd, &file);
	close(fd);
	if (ret)
		die(EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(-ret));
	file_to_ascii(&file);
	if (memchr(file.data, 0, file.size))
		die(EXIT_BAD_INPUT, "%s is not a text file", path);
	file.data[file.size] = 0;

	*keys = (struct keys) { };
	for (line = (char *)file.data; *line; line = end) {
		end = line + strcspn(line, "\r\n");
		line_end = *end;
		if (line_end)
			*end++ = 0;
		if (line_end == '\r' && *end == '\n')
			end++;
		parse_line(path, number++, line, keys);
	}
	free(file.data);
	if (!keys->count)
		die(EXIT_BAD_INPUT, "%s must hold one or two keys of eight hex digits", path);
}

/* Hands @keys to the driver, which keeps them until it gets others. */
void keys_give(const char *supply, const struct keys *keys)
{
	char text[VALUE_SIZE];
	int ret;

	sprintf(text, "%08x", keys->key[0]);
	if (keys->count > 1)
		sprintf(text + KEY_DIGITS, " %08x", keys->key[1]);
	ret = supply_write(supply, "keys", text);
	if (ret)
		die(EXIT_NO_GAUGE, "cannot give the keys to the driver (%s)", strerror(-ret));
}

static bool is_subcommand(u16 word)
{
	return word <= LAST_SUBCOMMAND || word == BQ275XX_ENTER_ROM;
}

/* Each half of a key is sent as a subcommand is, and must not be one (bq27501, 4.5). */
void keys_check_new(const char *path, const struct keys *keys)
{
	size_t i;

	if (keys->count < COUNT(keys->key))
		die(EXIT_BAD_INPUT, "%s must hold the unseal key and the full-access key", path);
	for (i = 0; i < keys->count; i++)
		if (is_subcommand(keys->key[i]) || is_subcommand(keys->key[i] >> 16))
			die(EXIT_BAD_INPUT,
			    "%s: the gauge would take half of the %s key for a command. Each half has to be above 00ff, and not 0f00",
			    path, i ? "full-access" : "unseal");
}

/* The driver changes only the keys' own bytes, reads them back, and uses them from then on. */
void keys_write(const struct gauge *gauge, const struct keys *keys)
{
	char command[VALUE_SIZE];

	sprintf(command, "change-keys %08x %08x", keys->key[0], keys->key[1]);
	gauge_command(gauge, command);
}
