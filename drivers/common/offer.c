// SPDX-License-Identifier: GPL-2.0-only
/* Lets the loader of the HDQ gauge's driver tell that driver who has asked for it. */

#include <linux/atomic.h>
#include <linux/export.h>
#include <linux/kmod.h>

#include "supply.h"

static atomic_t bq_offers;

/* Loads an HDQ driver that nobody has asked for by name; see bq_module_is_offered(). */
void bq_offer_module(const char *name)
{
	atomic_inc(&bq_offers);
	request_module("%s", name);
	atomic_dec(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_offer_module);

/* Tells a module's init function that it may decline. modprobe cannot pass on who has asked. */
bool bq_module_is_offered(void)
{
	return atomic_read(&bq_offers);
}
EXPORT_SYMBOL_GPL(bq_module_is_offered);
