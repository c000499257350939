// SPDX-License-Identifier: GPL-2.0-only
/* Gives each of our supplies a name that no other supply has. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kmemleak.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "graph.h"

/**
 * struct bq_name - a name that a supply has, or once had
 * @node: its entry in bq_names
 * @taken: a bound device has reserved it
 * @text: the name itself
 *
 * The power_supply core lets a consumer keep a pointer to its supplier's name
 * after the supplier is gone. So names are reused, but never freed.
 */
struct bq_name {
	struct list_head node;
	bool taken;
	char text[BQ_NAME_SIZE];
};

static LIST_HEAD(bq_names);
static DEFINE_MUTEX(bq_names_lock);

static struct bq_name *bq_name_find_or_add(const char *text)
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

/*
 * Return whether a registered supply already has the name @text. An in-tree driver also names
 * its gauges "<chip>-<n>", and its names are not in bq_names.
 */
static bool bq_name_is_foreign(const char *text)
{
	struct power_supply *psy = power_supply_get_by_name(text);

	if (!psy)
		return false;
	power_supply_put(psy);
	return true;
}

static void bq_name_release(void *data)
{
	struct bq_name *name = data;

	mutex_lock(&bq_names_lock);
	name->taken = false;
	mutex_unlock(&bq_names_lock);
}

/*
 * Returns @wanted, a module's parameter "name", if that is usable, or else "<base>-<n>" with the
 * lowest free n. Returns NULL if there is no memory. The name is reserved until @dev is unbound.
 */
const char *devm_bq_supply_name(struct device *dev, const char *wanted, const char *base)
{
	struct bq_name *name;
	char text[sizeof(name->text)];
	bool try_wanted = *wanted;
	unsigned int n = 0;

	if (strpbrk(wanted, " /\n") || *wanted == '.') {
		dev_err(dev, "name must have no slash or blank, and no dot at its start; ignoring it\n");
		wanted = "";
		try_wanted = false;
	}

	mutex_lock(&bq_names_lock);
	do {
		if (try_wanted)
			snprintf(text, sizeof(text), "%s", wanted);
		else
			snprintf(text, sizeof(text), "%.20s-%u", base, n++);
		try_wanted = false;
		name = bq_name_find_or_add(text);
	} while (name && (name->taken || bq_name_is_foreign(text)));
	if (name)
		name->taken = true;
	mutex_unlock(&bq_names_lock);

	if (!name || devm_add_action_or_reset(dev, bq_name_release, name))
		return NULL;
	if (*wanted && strcmp(name->text, wanted))
		dev_warn(dev, "the name %s is taken\n", wanted);
	return name->text;
}
EXPORT_SYMBOL_GPL(devm_bq_supply_name);

/*
 * Return whether @psy has its name from devm_bq_supply_name(). The names are compared by
 * address, since another driver's supply may have a name with the same text.
 */
bool bq_supply_is_ours(struct power_supply *psy)
{
	struct bq_name *name;
	bool ours = false;

	mutex_lock(&bq_names_lock);
	list_for_each_entry(name, &bq_names, node)
		if (name->text == psy->desc->name)
			ours = true;
	mutex_unlock(&bq_names_lock);
	return ours;
}
