// SPDX-License-Identifier: GPL-2.0-only
/*
 * Remembers that a gauge was sealed. The driver seals a gauge again after each use, but a gauge
 * lives on its cell, and so stays open if the system loses its power in between.
 */

#include <sys/stat.h>
#include <unistd.h>

#include "gauge.h"

/* The second outlasts only a kill and a reload of the driver, and serves on a read-only root. */
static const char *const directories[] = { "/var/lib/bq-power", "/run/bqctl" };

static char supply[NAME_SIZE];

static void mark_path(size_t directory, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s/%s.sealed", directories[directory], supply);
}

static bool has_mark(void)
{
	char path[PATH_MAX];
	size_t i;

	for (i = 0; i < COUNT(directories); i++) {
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

	for (i = 0; i < COUNT(directories); i++) {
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
	for (i = 0; i < COUNT(directories) && !has_mark(); i++) {
		mkdir(directories[i], 0755);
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
