// SPDX-License-Identifier: GPL-2.0-only
/*
 * Remembers that a gauge was sealed. The driver seals a gauge again after each use, but a gauge
 * lives on its cell, and so stays open if the system loses its power in between.
 */

#include <sys/stat.h>
#include <unistd.h>

#include "gauge.h"

#define PLACES	2

static char supply[NAME_SIZE];

/* The second place serves on a read-only root, and outlasts only a reload of the driver. */
static const char *directory_of(size_t place)
{
	return place ? run_directory() : STATE_DIRECTORY;
}

static void mark_path(size_t place, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s/%s.sealed", directory_of(place), supply);
}

static bool has_mark(void)
{
	char path[PATH_MAX];
	size_t i;

	for (i = 0; i < PLACES; i++) {
		mark_path(i, path);
		if (!access(path, F_OK))
			return true;
	}
	return false;
}

/* Call this once the driver has used the gauge without an error, and so has sealed it again. */
void seal_forget(void)
{
	char path[PATH_MAX];
	size_t i;

	for (i = 0; i < PLACES; i++) {
		mark_path(i, path);
		unlink(path);
	}
}

/* Call this before the gauge is opened. */
void seal_remember(const struct gauge *gauge)
{
	char path[PATH_MAX];
	size_t i;

	snprintf(supply, sizeof(supply), "%s", gauge->name);
	if (!supply_is(supply, "seal_state", "sealed"))
		return;
	for (i = 0; i < PLACES && !has_mark(); i++) {
		mkdir(directory_of(i), 0755);
		mark_path(i, path);
		replace_file(path, "", 0);
	}
}

/* Seals a gauge that a run which was cut off has left open. Returns whether it had to. */
bool seal_restore(const struct gauge *gauge)
{
	if (!has_mark() || supply_is(supply, "seal_state", "sealed"))
		return false;
	gauge_command(gauge, "seal");
	return true;
}
