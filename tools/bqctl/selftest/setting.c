// SPDX-License-Identifier: GPL-2.0-only
/* The one setting that selftest has changed at a time, and how it is put back. */

#include "selftest.h"

#define RESTORE_TRIES	5
#define RETRY_MS	1000
/* A battery passes its behaviour on to the charger in the background. */
#define PASS_ON_MS	1000

/* Nothing is changed while @attribute is NULL. */
static struct {
	const struct chip *chip;
	const char *attribute;
	char old[VALUE_SIZE];
	char new[VALUE_SIZE];
} change;

static bool has_changed;
static char lost[3 * VALUE_SIZE];

/*
 * Writes @value, and returns 0 or a negative errno. @old is written at the end of the step, or
 * of the program. Until then, a step may change the same setting again.
 */
int setting_change(const struct chip *chip, const char *attribute, const char *value,
		   const char *old)
{
	int ret = supply_write(chip->name, attribute, value);

	/* Any other failure may have reached the chip all the same. */
	if (ret == -EACCES || ret == -EROFS)
		return ret;
	has_changed = true;
	change.chip = chip;
	change.attribute = attribute;
	snprintf(change.old, sizeof(change.old), "%s", old);
	snprintf(change.new, sizeof(change.new), "%s", value);
	return ret;
}

/* A behaviour that is no longer ours has ended by itself, or is somebody else's wish. */
static int write_back(void)
{
	char now[VALUE_SIZE];

	if (!strcmp(change.attribute, "charge_behaviour") &&
	    supply_read(change.chip->name, change.attribute, now) && strcmp(now, change.new))
		return 0;
	return supply_write(change.chip->name, change.attribute, change.old);
}

void setting_restore(void)
{
	int tries, ret;

	if (!change.attribute)
		return;
	ret = write_back();
	for (tries = 1; ret && tries < RESTORE_TRIES; tries++) {
		sleep_ms(RETRY_MS);
		ret = write_back();
	}
	if (ret)
		snprintf(lost, sizeof(lost), "cannot write %s back to %s/%s (%s); do that by hand",
			 change.old, change.chip->name, change.attribute, strerror(-ret));
	change.attribute = NULL;
	sleep_ms(PASS_ON_MS);
}

bool setting_was_lost(void)
{
	return lost[0];
}

void check_settings(struct board *board)
{
	(void)board;
	if (lost[0])
		conclude(FAIL, "%s", lost);
	else if (has_changed)
		conclude(PASS, "every change has been put back");
	else
		conclude(SKIP, "nothing was changed");
}
