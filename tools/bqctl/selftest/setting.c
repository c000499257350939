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
	int ret = setting_write(chip->name, attribute, value, old);

	/* Any other failure may have reached the chip all the same. */
	if (ret == -EACCES || ret == -EROFS)
		return ret;
	has_changed = true;
	change.chip = chip;
	change.attribute = attribute;
	snprintf(change.old, sizeof(change.old), "%s", old);
	return ret;
}

void setting_restore(void)
{
	int tries, ret;

	if (!change.attribute)
		return;
	ret = setting_put_back(change.chip->name, change.attribute);
	for (tries = 1; ret && tries < RESTORE_TRIES; tries++) {
		sleep_ms(RETRY_MS);
		ret = setting_put_back(change.chip->name, change.attribute);
	}
	if (ret)
		snprintf(lost, sizeof(lost), "cannot write %s back to %s/%s (%s); do that by hand",
			 change.old, change.chip->name, change.attribute, strerror(-ret));
	change.attribute = NULL;
	sleep_ms(PASS_ON_MS);
}

bool setting_was_changed(void)
{
	return has_changed;
}

/* Returns NULL, or which setting could not be put back. */
const char *setting_lost(void)
{
	return lost[0] ? lost : NULL;
}
