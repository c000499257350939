// SPDX-License-Identifier: GPL-2.0-only
/* Reads the device tree, in which a node is a directory of sysfs. */

#include <arpa/inet.h>
#include <dirent.h>

#include "lib.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define NODE_KEY	"OF_FULLNAME="

/* A w1 slave gets its node too late for an of_node link, but its uevent names the node. */
bool node_of_supply(const char *supply, char node[PATH_MAX])
{
	char path[PATH_MAX], line[PATH_MAX / 2];
	bool found = false;
	FILE *in;

	snprintf(path, sizeof(path), SUPPLIES "/%s/device/uevent", supply);
	in = fopen(path, "r");
	if (!in)
		return false;
	while (!found && fgets(line, sizeof(line), in))
		found = !strncmp(line, NODE_KEY, strlen(NODE_KEY));
	fclose(in);
	if (!found)
		return false;
	line[strcspn(line, "\n")] = 0;
	snprintf(node, PATH_MAX, DEVICE_TREE "%s", line + strlen(NODE_KEY));
	return true;
}

static bool join(char path[PATH_MAX], const char *node, const char *name)
{
	return snprintf(path, PATH_MAX, "%s/%s", node, name) < PATH_MAX;
}

/* Read the first cell of a property, as the kernel does for a number. */
bool node_number(const char *node, const char *property, u32 *number)
{
	char path[PATH_MAX];
	size_t count;
	FILE *in;
	u32 cell;

	in = join(path, node, property) ? fopen(path, "r") : NULL;
	if (!in)
		return false;
	count = fread(&cell, sizeof(cell), 1, in);
	fclose(in);
	if (count)
		*number = ntohl(cell);
	return count;
}

static bool find_phandle(const char *node, u32 phandle, char target[PATH_MAX])
{
	const struct dirent *entry;
	char child[PATH_MAX];
	bool found = false;
	u32 number;
	DIR *dir;

	if (node_number(node, "phandle", &number) && number == phandle) {
		snprintf(target, PATH_MAX, "%s", node);
		return true;
	}
	dir = opendir(node);
	if (!dir)
		return false;
	while (!found && (entry = readdir(dir)))
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.' &&
		    join(child, node, entry->d_name))
			found = find_phandle(child, phandle, target);
	closedir(dir);
	return found;
}

/* Find the node that a property points at. */
bool node_follow(const char *node, const char *property, char target[PATH_MAX])
{
	u32 phandle;

	return node_number(node, property, &phandle) && find_phandle(DEVICE_TREE, phandle, target);
}
