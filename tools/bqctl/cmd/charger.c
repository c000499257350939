// SPDX-License-Identifier: GPL-2.0-only
/* Stops or starts the charge for the commands that need the cell in a certain state. */

#include "cmd.h"

static void claim_charger(const struct gauge *gauge)
{
	struct chip chip;
	struct link link;

	chip_identify(gauge->name, &chip);
	find_link(&chip, &link);
	if (link.charger.kind && !link.unlinked)
		claim(link.charger.name);
}

/*
 * Sets the charge_behaviour of a claimed gauge until bqctl ends. Returns false if its charger
 * cannot do that.
 */
bool drive_charger(const struct gauge *gauge, const char *behaviour)
{
	static bool has_claimed;
	char now[VALUE_SIZE];

	if (!supply_read(gauge->name, "charge_behaviour", now))
		return false;
	if (!has_claimed)
		claim_charger(gauge);
	has_claimed = true;
	if (!strcmp(now, behaviour))
		return true;
	catch_signals();
	return !setting_write(gauge->name, "charge_behaviour", behaviour, now);
}
