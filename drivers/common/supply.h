/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The shared core
 *
 * The module bq_power holds what the chips' drivers have in common:
 *
 * battery/
 *	turns a gauge's snapshots into a power_supply.
 * charging/
 *	decides what a charger may do, from the state of its batteries.
 * graph/
 *	knows which supply feeds which, for both of those.
 *
 * This folder has what they all use: the battery node (cell.h), the differences
 * between kernels (compat.h) and the helpers below.
 */
#ifndef BQ_SUPPLY_H
#define BQ_SUPPLY_H

#include <linux/errno.h>
#include <linux/power_supply.h>

#include "cell.h"

#define BQ_MANUFACTURER	"Texas Instruments"

/* Return @value from a get_property(), or -ENODATA if it is not known. */
static inline int bq_propval(union power_supply_propval *val, int value)
{
	if (!bq_known(value))
		return -ENODATA;
	val->intval = value;
	return 0;
}

#endif
