// SPDX-License-Identifier: GPL-2.0-only
/* Recognises the files of TI's tools that bqctl cannot load, and says what to bring instead. */

#include <strings.h>

#include "image.h"

#define HEAD_SIZE	1024
/* A type, a length, an address of two bytes and a checksum. */
#define SHORTEST_RECORD	10

bool has_ending(const char *path, const char *ending)
{
	size_t length = strlen(path), wanted = strlen(ending);

	return length >= wanted && !strcasecmp(path + length - wanted, ending);
}

/* These have no content to go by. */
void refuse_by_ending(const char *path)
{
	if (has_ending(path, ".senc"))
		die(EXIT_BAD_INPUT,
		    "%s is a whole firmware in a format that only TI's tools read. Ask TI for it as a FlashStream file (.bqfs or .bq.fs)",
		    path);
	if (has_ending(path, ".chem"))
		die(EXIT_BAD_INPUT,
		    "%s describes a cell chemistry in a format that only TI's tools read. Ask TI for a data flash file (.dffs or .df.fs) with that chemistry, for your gauge and its firmware version",
		    path);
}

static noreturn void refuse_export(const struct file *file, const char *what, const char *more)
{
	die(EXIT_BAD_INPUT,
	    "%s is %s. Load it into a gauge with TI's bqStudio or evaluation software, and export a FlashStream file (.df.fs, .dffs or .gm.fs) from there. %s",
	    file->path, what, more);
}

static bool is_s_record(const char *line)
{
	return line[0] == 'S' && strspn(line + 1, "0123456789ABCDEFabcdef") >= SHORTEST_RECORD - 1;
}

/* @file is text that has failed as a FlashStream file. Returns unless it is known as another. */
void refuse_other_format(const struct file *file)
{
	char head[HEAD_SIZE];
	const char *start;

	snprintf(head, sizeof(head), "%.*s", (int)file->size, file->data);
	start = head + strspn(head, " \t\r\n\"");

	if (has_ending(file->path, ".srec") || is_s_record(start))
		refuse_export(file, "a gauge's memory as S-records (.srec)",
			      "A .bq.fs has the firmware too");
	if (has_ending(file->path, ".gg") || has_ending(file->path, ".gg.csv") ||
	    (*start == '*' && strcasestr(start, "Texas Instruments Data Flash File")) ||
	    (*start == '[' && strcasestr(start, "bq EVSW")))
		refuse_export(file, "a list of parameters (.gg or .gg.csv), and no whole image",
			      "Single values can be given to 'bqctl set'");
	if (!strncmp(start, "PK\3\4", 4))
		die(EXIT_BAD_INPUT, "%s is a ZIP archive; unpack it, and give the file inside",
		    file->path);
}
