// SPDX-License-Identifier: GPL-2.0-only
/* The module bq_power is a library. This file has what belongs to no part of it. */

#include <linux/module.h>

#include "supply.h"

/* The milliseconds since the boot time @then, up to 24 days. */
unsigned int bq_ms_since(ktime_t then)
{
	return min_t(s64, ktime_ms_delta(ktime_get_boottime(), then), INT_MAX);
}
EXPORT_SYMBOL_GPL(bq_ms_since);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Battery core and charge policy for TI bq chargers and gauges");
MODULE_LICENSE("GPL");
