// SPDX-License-Identifier: GPL-2.0-only
/* The charge controls, whether a battery or a charger shows them. */

#include <linux/device.h>
#include <linux/minmax.h>

#include "thresholds.h"

int bq_thresholds_get(const struct bq_thresholds *thresholds, enum power_supply_property psp)
{
	int end = READ_ONCE(thresholds->end), start = READ_ONCE(thresholds->start);

	if (psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD)
		return end;
	/* The start is kept as written, so that the two can be written in either order. */
	return min(start, end - 1);
}

int bq_thresholds_set(struct bq_thresholds *thresholds, enum power_supply_property psp, int value)
{
	bool end = psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;

	if (end && value >= 1 && value <= 100)
		WRITE_ONCE(thresholds->end, value);
	else if (!end && value >= 0 && value <= 99)
		WRITE_ONCE(thresholds->start, value);
	else
		return -EINVAL;
	return 0;
}

/* Logs why force-discharge cannot start, and returns the error for that. */
int bq_refuse_discharge(struct device *dev)
{
	dev_warn_ratelimited(dev,
			     "force-discharge needs input power and a battery that is not low\n");
	return -EBUSY;
}
