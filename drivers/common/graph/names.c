// SPDX-License-Identifier: GPL-2.0-only
/* Names for supplies. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kmemleak.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "graph.h"

/*
 * The power_supply core lets a consumer keep a pointer to its supplier's name
 * after the supplier is gone. So names are reused, but never freed.
 */
struct bq_name {
	struct list_head node;
	bool taken;
	char text[32];
};

static LIST_HEAD(bq_names);
static DEFINE_MUTEX(bq_names_lock);

static struct bq_name *bq_name_intern(const char *text)
{
	struct bq_name *name;

	list_for_each_entry(name, &bq_names, node)
		if (!strcmp(name->text, text))
			return name;

	name = kzalloc(sizeof(*name), GFP_KERNEL);
	if (!name)
		return NULL;
	kmemleak_not_leak(name);
	strscpy(name->text, text, sizeof(name->text));
	list_add(&name->node, &bq_names);
	return name;
}

/* An in-tree driver may have the name, since it numbers its gauges the same way. */
static bool bq_name_is_foreign(const char *text)
{
	struct power_supply *psy = power_supply_get_by_name(text);

	if (psy)
		power_supply_put(psy);
	return psy;
}

static void bq_name_release(void *data)
{
	struct bq_name *name = data;

	mutex_lock(&bq_names_lock);
	name->taken = false;
	mutex_unlock(&bq_names_lock);
}

/* "<base>-<n>" with the lowest free n, reserved until @dev is unbound; NULL without memory. */
const char *devm_bq_supply_name(struct device *dev, const char *base)
{
	struct bq_name *name;
	char text[sizeof(name->text)];
	unsigned int n = 0;

	mutex_lock(&bq_names_lock);
	do {
		snprintf(text, sizeof(text), "%.20s-%u", base, n++);
		name = bq_name_intern(text);
	} while (name && (name->taken || bq_name_is_foreign(text)));
	if (name)
		name->taken = true;
	mutex_unlock(&bq_names_lock);

	if (!name || devm_add_action_or_reset(dev, bq_name_release, name))
		return NULL;
	return name->text;
}
EXPORT_SYMBOL_GPL(devm_bq_supply_name);

bool bq_supply_is_ours(struct power_supply *psy)
{
	struct bq_name *name;
	bool ours = false;

	mutex_lock(&bq_names_lock);
	list_for_each_entry(name, &bq_names, node)
		ours |= name->text == psy->desc->name;
	mutex_unlock(&bq_names_lock);
	return ours;
}
