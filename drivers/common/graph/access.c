// SPDX-License-Identifier: GPL-2.0-only
/* Reads from a partner. Each call holds the set's lock, which keeps the partner registered. */

#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "../supply.h"
#include "graph.h"

static bool bq_supply_lists(struct power_supply *psy, enum power_supply_property psp)
{
	return bq_prop_listed(psy->desc->properties, psy->desc->num_properties, psp);
}

/* Reads a property of the partner in slot @i. After an error, @value is BQ_UNKNOWN. */
int bq_partner_read(struct bq_partners *set, unsigned int i, enum power_supply_property psp,
		    int *value)
{
	union power_supply_propval val = { .intval = BQ_UNKNOWN };
	int ret = -ENODEV;

	mutex_lock(&set->lock);
	if (set->psy[i] && !BQ_CORE_CHECKS_PROPS && !bq_supply_lists(set->psy[i], psp))
		ret = -EINVAL;
	else if (set->psy[i])
		ret = power_supply_get_property(set->psy[i], psp, &val);
	mutex_unlock(&set->lock);

	*value = ret < 0 ? BQ_UNKNOWN : val.intval;
	/* Some drivers return the property's value in place of 0. */
	return min(ret, 0);
}

/* A property of the partner in slot @i, or BQ_UNKNOWN. */
int bq_partner_get(struct bq_partners *set, unsigned int i, enum power_supply_property psp)
{
	int value;

	bq_partner_read(set, i, psp, &value);
	return value;
}

/* Whether the driver of the partner in slot @i lists the property @psp. */
bool bq_partner_has(struct bq_partners *set, unsigned int i, enum power_supply_property psp)
{
	bool has;

	mutex_lock(&set->lock);
	has = set->psy[i] && bq_supply_lists(set->psy[i], psp);
	mutex_unlock(&set->lock);
	return has;
}

/* A reference to the node of the partner in slot @i, NULL without one, or ERR_PTR(-ENODEV). */
struct fwnode_handle *bq_partner_fwnode(struct bq_partners *set, unsigned int i)
{
	struct fwnode_handle *node = ERR_PTR(-ENODEV);
	struct device *dev;

	mutex_lock(&set->lock);
	if (set->psy[i]) {
		dev = &set->psy[i]->dev;
		node = fwnode_handle_get(dev_fwnode(dev->parent ? dev->parent : dev));
	}
	mutex_unlock(&set->lock);
	return node;
}

/* A reference to the device of the partner in slot @i, or NULL. */
struct device *bq_partner_device(struct bq_partners *set, unsigned int i)
{
	struct device *dev;

	mutex_lock(&set->lock);
	dev = set->psy[i] ? get_device(set->psy[i]->dev.parent) : NULL;
	mutex_unlock(&set->lock);
	return dev;
}

bool bq_partner_is_battery(struct bq_partners *set, unsigned int i)
{
	bool is_battery;

	mutex_lock(&set->lock);
	is_battery = set->psy[i] && set->psy[i]->desc->type == POWER_SUPPLY_TYPE_BATTERY;
	mutex_unlock(&set->lock);
	return is_battery;
}

/* A gauge on w1 sits in the pack, so its design capacity was set by the pack's maker. */
bool bq_partner_is_in_pack(struct bq_partners *set, unsigned int i)
{
	struct device *dev = bq_partner_device(set, i);
	bool in_pack = dev && dev->bus && !strcmp(dev->bus->name, "w1");

	put_device(dev);
	return in_pack;
}

bool bq_partners_share_device(struct bq_partners *set, unsigned int i, unsigned int j)
{
	bool share;

	mutex_lock(&set->lock);
	share = set->psy[i] && set->psy[j] && set->psy[i]->dev.parent == set->psy[j]->dev.parent;
	mutex_unlock(&set->lock);
	return share;
}

bool bq_partner_is_ours(struct bq_partners *set, unsigned int i)
{
	bool ours;

	mutex_lock(&set->lock);
	ours = set->psy[i] && bq_supply_is_ours(set->psy[i]);
	mutex_unlock(&set->lock);
	return ours;
}

/*
 * Waits until the power_supply core has handled the events of the supply in BQ_SELF, and then
 * those of its partners. The core's changed_work reads the supply's chip. That work is not
 * frozen for a suspend, so it could otherwise use a suspended bus.
 */
void bq_partners_flush_events(struct bq_partners *set)
{
	int i;

	mutex_lock(&set->lock);
	for (i = BQ_SELF; i >= 0; i--)
		if (set->psy[i])
			flush_work(&set->psy[i]->changed_work);
	mutex_unlock(&set->lock);
}
