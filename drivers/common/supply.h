/* SPDX-License-Identifier: GPL-2.0-only */
/* Small things that every supply of this project does alike. */
#ifndef BQ_SUPPLY_H
#define BQ_SUPPLY_H

#include <linux/errno.h>
#include <linux/power_supply.h>

#include "cell.h"

#define BQ_MANUFACTURER	"Texas Instruments"

/* "<base>-<n>" with the lowest free n, reserved until @dev is unbound; NULL without memory. */
const char *devm_bq_supply_name(struct device *dev, const char *base);

/* The end of a get_property(). */
static inline int bq_propval(union power_supply_propval *val, int value)
{
	if (!bq_known(value))
		return -ENODATA;
	val->intval = value;
	return 0;
}

#endif
