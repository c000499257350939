// SPDX-License-Identifier: GPL-2.0-only
/* The module bq_power is a library: it has nothing to start or stop. */

#include <linux/kmod.h>
#include <linux/module.h>

#include "supply.h"

static atomic_t bq_offers;

/* Load a driver that nobody has asked for by name; see bq_module_is_offered(). */
void bq_offer_module(const char *name)
{
	atomic_inc(&bq_offers);
	request_module("%s", name);
	atomic_dec(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_offer_module);

/* In a module's init function: it may decline, since modprobe cannot say who asked. */
bool bq_module_is_offered(void)
{
	return atomic_read(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_module_is_offered);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Battery core and charge policy for TI bq chargers and gauges");
MODULE_LICENSE("GPL");
