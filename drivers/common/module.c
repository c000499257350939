// SPDX-License-Identifier: GPL-2.0-only
/* The module bq_power: a library, which by itself only listens for overlays. */

#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/of.h>

#include "charging/supervisor.h"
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

static int bq_tree_changed(struct notifier_block *nb, unsigned long action, void *data)
{
	bq_supervisors_forget_gone();
	return NOTIFY_OK;
}

/* A charger cannot have its own, since it may be unbound from within this chain. */
static struct notifier_block bq_tree_notifier = { .notifier_call = bq_tree_changed };

static int __init bq_power_init(void)
{
	if (IS_ENABLED(CONFIG_OF_DYNAMIC))
		return of_reconfig_notifier_register(&bq_tree_notifier);
	return 0;
}
subsys_initcall(bq_power_init);

static void __exit bq_power_exit(void)
{
	if (IS_ENABLED(CONFIG_OF_DYNAMIC))
		of_reconfig_notifier_unregister(&bq_tree_notifier);
}
module_exit(bq_power_exit);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Battery core and charge policy for TI bq chargers and gauges");
MODULE_LICENSE("GPL");
