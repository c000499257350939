// SPDX-License-Identifier: GPL-2.0-only
/* The module bq_power is a library. This file has the helpers that belong to no folder. */

#include <linux/atomic.h>
#include <linux/kmod.h>
#include <linux/module.h>

#include "supply.h"

static bool unknown_as_enodev;
module_param(unknown_as_enodev, bool, 0644);
MODULE_PARM_DESC(unknown_as_enodev, "Reading an unknown value fails with ENODEV, not ENODATA");

/*
 * Returns what a reader of an attribute gets for @ret, a length or an error. Some programs,
 * such as Prometheus's node_exporter, give up at ENODATA but pass over ENODEV.
 */
int bq_read_result(int ret)
{
	return ret == -ENODATA && READ_ONCE(unknown_as_enodev) ? -ENODEV : ret;
}
EXPORT_SYMBOL_GPL(bq_read_result);

/* The milliseconds since the boot time @then, up to 24 days. */
unsigned int bq_ms_since(ktime_t then)
{
	return min_t(s64, ktime_ms_delta(ktime_get_boottime(), then), INT_MAX);
}
EXPORT_SYMBOL_GPL(bq_ms_since);

static atomic_t bq_offers;

/* Loads the module @name on a guess, because an HDQ master has found a slave. */
void bq_offer_module(const char *name)
{
	atomic_inc(&bq_offers);
	request_module("%s", name);
	atomic_dec(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_offer_module);

/*
 * Whether bq_offer_module() is loading a module now. A module's init function cannot
 * otherwise tell that guess, which it may decline, from a user's modprobe.
 */
bool bq_module_is_offered(void)
{
	return atomic_read(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_module_is_offered);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Battery core and charge policy for TI bq chargers and gauges");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
