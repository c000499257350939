// SPDX-License-Identifier: GPL-2.0-only
/* Files of sysfs, and the supplies there. */

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "bqctl.h"

#define DEBUGFS	"/sys/kernel/debug"

int write_file(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY), ret = 0;
	size_t done = 0;
	ssize_t count;

	if (fd < 0)
		return -errno;
	while (done < size && !ret) {
		count = write(fd, (const u8 *)data + done, size - done);
		if (count > 0)
			done += count;
		else
			ret = count ? -errno : -EIO;
	}
	close(fd);
	return ret;
}

/* Of a list such as "[auto] inhibit-charge", the item in brackets. */
bool read_line(const char *path, char value[VALUE_SIZE])
{
	int fd = open(path, O_RDONLY);
	ssize_t count;
	char *item;

	value[0] = 0;
	if (fd < 0)
		return false;
	count = read(fd, value, VALUE_SIZE - 1);
	close(fd);
	if (count < 0)
		return false;

	value[count] = 0;
	item = strchr(value, '[');
	if (item)
		memmove(value, item + 1, strlen(item));
	value[strcspn(value, "]\n")] = 0;
	return true;
}

bool supply_read(const char *supply, const char *attribute, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SUPPLIES "/%s/%s", supply, attribute);
	return read_line(path, value);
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

	snprintf(path, sizeof(path), SUPPLIES "/%s/%s", supply, attribute);
	return write_file(path, value, strlen(value));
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
