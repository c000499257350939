// SPDX-License-Identifier: GPL-2.0-only
/* The charge controls, whether a battery or a charger shows them. */

#include <linux/device.h>
#include <linux/minmax.h>

#include "charge_control.h"

int bq_threshold_get(const struct bq_charge_control *control, enum power_supply_property psp)
{
	int end = READ_ONCE(control->end), start = READ_ONCE(control->start);

	if (psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD)
		return end;
	/*
	 * The start threshold is kept as written, so that the two thresholds can be written
	 * in either order.
	 */
	return min(start, end - 1);
}

int bq_threshold_set(struct bq_charge_control *control, enum power_supply_property psp, int value)
{
	bool end = psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;

	if (end && value >= 1 && value <= 100)
		WRITE_ONCE(control->end, value);
	else if (!end && value >= 0 && value <= 99)
		WRITE_ONCE(control->start, value);
	else
		return -EINVAL;
	return 0;
}

/* Logs why force-discharge cannot start, and returns -EBUSY. */
int bq_refuse_discharge(struct device *dev)
{
	dev_warn_ratelimited(dev,
			     "force-discharge needs input power and a battery that is not low\n");
	return -EBUSY;
}
