// SPDX-License-Identifier: GPL-2.0-only
/* Files of sysfs, and the supplies there. */

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include "lib.h"

static bool read_first_line(const char *path, char value[VALUE_SIZE])
{
	char text[PAGE_TEXT_SIZE];
	int ret = read_text(path, text);

	text[strcspn(text, "\n")] = 0;
	snprintf(value, VALUE_SIZE, "%.*s", VALUE_SIZE - 1, text);
	return ret >= 0;
}

/* Reads the first line. Of a list such as "[auto] inhibit-charge", it gives the chosen item. */
bool read_line(const char *path, char value[VALUE_SIZE])
{
	bool found = read_first_line(path, value);
	char *item = strchr(value, '[');

	if (item)
		memmove(value, item + 1, strlen(item));
	value[strcspn(value, "]")] = 0;
	return found;
}

void supply_path(const char *supply, const char *attribute, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, SUPPLIES "/%s/%s", supply, attribute);
}

bool supply_has(const char *supply, const char *attribute)
{
	char path[PATH_MAX];

	supply_path(supply, attribute, path);
	return !access(path, F_OK);
}

bool supply_read(const char *supply, const char *attribute, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	supply_path(supply, attribute, path);
	return read_line(path, value);
}

/* Reads free text such as a serial number, in which a bracket has no meaning. */
bool supply_text(const char *supply, const char *attribute, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	supply_path(supply, attribute, path);
	return read_first_line(path, value);
}

bool supply_number(const char *supply, const char *attribute, long *number)
{
	char value[VALUE_SIZE], *end;

	if (!supply_read(supply, attribute, value))
		return false;
	*number = strtol(value, &end, 10);
	return end > value && !*end;
}

bool supply_is(const char *supply, const char *attribute, const char *value)
{
	char now[VALUE_SIZE];

	return supply_read(supply, attribute, now) && !strcmp(now, value);
}

/* Whether @word is one of those that the attribute lists, with spaces between them. */
bool supply_lists(const char *supply, const char *attribute, const char *word)
{
	char value[VALUE_SIZE], *rest = value, *item;

	supply_read(supply, attribute, value);
	while ((item = strsep(&rest, " ")))
		if (!strcmp(item, word))
			return true;
	return false;
}

int supply_write(const char *supply, const char *attribute, const char *value)
{
	char path[PATH_MAX];

	supply_path(supply, attribute, path);
	return write_file(path, value, strlen(value));
}

/* Gives the path of a file in the kernel's firmware upload interface for a supply. */
void upload_path(const char *supply, const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "/sys/class/firmware/%s/%s", supply, name);
}

/* Gives the path of a supply's file in debugfs, or ends with the reason why it cannot be used. */
void debugfs_path(const char *supply, const char *name, char path[PATH_MAX])
{
	int fd;

	snprintf(path, PATH_MAX, DEBUGFS "/%s/%s", supply, name);
	if (access(path, F_OK))
		die(EXIT_NO_GAUGE, "there is no %s; is debugfs mounted?", path);

	/* Opening these files does nothing yet. Only lockdown refuses it to root with EPERM. */
	fd = open(path, O_RDWR);
	if (fd >= 0)
		close(fd);
	else if (errno == EPERM)
		die(EXIT_NO_GAUGE,
		    "the kernel is in lockdown, as under Secure Boot, and so forbids the use of %s; boot without lockdown for this command",
		    path);
}

/* In the order of their names. */
void visit_supplies(void (*visit)(const char *supply, void *data), void *data)
{
	struct dirent **entries;
	int i, count = scandir(SUPPLIES, &entries, NULL, alphasort);

	if (count < 0)
		return;
	for (i = 0; i < count; i++) {
		if (entries[i]->d_name[0] != '.')
			visit(entries[i]->d_name, data);
		free(entries[i]);
	}
	free(entries);
}
