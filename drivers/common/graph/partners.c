// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows the supplies on one side of ours.
 *
 * No reference to a partner is kept, because power_supply_unregister() warns of one. The
 * power_supply notifier does not report a removal either. So a class interface is used:
 * its remove_dev() runs before the partner's driver frees anything.
 */

#include <linux/list.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "../supply.h"
#include "graph.h"

/* Taken before bq_partners.lock. A set's psy[] changes only under both locks. */
static DEFINE_MUTEX(bq_sets_lock);
static LIST_HEAD(bq_sets);

static bool bq_feeds(struct power_supply *supplier, struct power_supply *consumer)
{
	struct device *from = supplier->dev.parent, *to = consumer->dev.parent;

	/* The core has these rules too, but does not export them. */
	if (supplier->num_supplicants &&
	    match_string((const char * const *)supplier->supplied_to, supplier->num_supplicants,
			 consumer->desc->name) >= 0)
		return true;
	if (!to)
		return false;
	if (device_property_match_string(to, "supplied-from", supplier->desc->name) >= 0)
		return true;
	if (from == to)
		return consumer->desc->type == POWER_SUPPLY_TYPE_BATTERY;
	return (from && bq_node_feeds(dev_fwnode(from), dev_fwnode(to))) ||
	       bq_node_feeds(dev_fwnode(&supplier->dev), dev_fwnode(to));
}

static int bq_partners_slot(struct bq_partners *set, struct power_supply *psy)
{
	int i;

	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		if (READ_ONCE(set->psy[i]) == psy)
			return i;
	return -ENOENT;
}

static void bq_partners_replace(struct bq_partners *set, struct power_supply *old,
				struct power_supply *new)
{
	int i = bq_partners_slot(set, old);

	if (i < 0)
		return;
	mutex_lock(&set->lock);
	WRITE_ONCE(set->psy[i], new);
	mutex_unlock(&set->lock);
	set->changed(set);
}

static bool bq_partners_may_match(struct bq_partners *set, struct power_supply *psy)
{
	bool is_battery = psy->desc->type == POWER_SUPPLY_TYPE_BATTERY;

	if (psy == READ_ONCE(set->psy[BQ_SELF]))
		return false;
	/* Some drivers give their charger the type Battery. */
	if (set->role == BQ_CHARGERS)
		return true;
	return set->role == BQ_PORTS ? !is_battery : is_battery;
}

/* Many drivers register their supply before they have set up its chip. */
static bool bq_supply_is_probing(struct power_supply *psy)
{
	struct device *dev = psy->dev.parent;

	return dev && READ_ONCE(dev->links.status) == DL_DEV_PROBING && !bq_supply_is_ours(psy);
}

static void bq_partners_match(struct bq_partners *set, struct power_supply *psy)
{
	struct power_supply *self = set->psy[BQ_SELF];
	bool linked;

	/*
	 * The class also lists supplies that are not yet usable or are being removed.
	 * A new supply sends an event once it is initialized, which starts another scan.
	 */
	if (!self || !psy->initialized || psy->removing)
		return;

	if (bq_partners_slot(set, psy) >= 0 || !bq_partners_may_match(set, psy))
		return;
	if (set->role == BQ_OUR_BATTERIES && !bq_supply_is_ours(psy))
		return;
	if (set->role == BQ_CHARGERS && bq_supply_is_probing(psy))
		return;

	if (set->role == BQ_PORTS || set->role == BQ_CHARGERS)
		linked = bq_feeds(psy, self);
	else
		linked = bq_feeds(self, psy);
	if (linked)
		bq_partners_replace(set, NULL, psy);
}

static int bq_partners_scan_one(struct device *dev, void *set)
{
	mutex_lock(&bq_sets_lock);
	bq_partners_match(set, dev_get_drvdata(dev));
	mutex_unlock(&bq_sets_lock);
	return 0;
}

static void bq_partners_scan(struct work_struct *work)
{
	struct bq_partners *set = container_of(work, struct bq_partners, scan);

	class_for_each_device(set->interface.class, NULL, set, bq_partners_scan_one);
}

/* This must not sleep, because on some kernels the notifier chain is atomic. */
static int bq_partners_notify(struct notifier_block *nb, unsigned long event, void *psy)
{
	struct bq_partners *set = container_of(nb, struct bq_partners, notifier);

	if (bq_partners_slot(set, psy) >= 0 ||
	    (set->role == BQ_OUR_BATTERIES && psy == READ_ONCE(set->psy[BQ_SELF])))
		set->changed(set);
	else if (bq_partners_may_match(set, psy))
		queue_work(system_freezable_wq, &set->scan);
	return NOTIFY_OK;
}

static void bq_partners_clear(struct bq_partners *set)
{
	unsigned int i;

	mutex_lock(&set->lock);
	for (i = 0; i < ARRAY_SIZE(set->psy); i++)
		WRITE_ONCE(set->psy[i], NULL);
	mutex_unlock(&set->lock);
}

static void bq_partners_remove_dev(BQ_CLASS_INTERFACE_ARGS)
{
	struct power_supply *psy = dev_get_drvdata(dev);
	struct bq_partners *set;

	/* The class also calls this for every supply when an interface is unregistered. */
	if (!psy->removing)
		return;

	mutex_lock(&bq_sets_lock);
	list_for_each_entry(set, &bq_sets, node) {
		if (set->psy[BQ_SELF] == psy)
			bq_partners_clear(set);
		bq_partners_replace(set, psy, NULL);
	}
	mutex_unlock(&bq_sets_lock);
}

void bq_partners_init(struct bq_partners *set, enum bq_partner_role role,
		      void (*changed)(struct bq_partners *set))
{
	set->role = role;
	set->changed = changed;
	mutex_init(&set->lock);
	INIT_WORK(&set->scan, bq_partners_scan);
}

void bq_partners_stop(struct bq_partners *set)
{
	power_supply_unreg_notifier(&set->notifier);
	cancel_work_sync(&set->scan);

	mutex_lock(&bq_sets_lock);
	list_del(&set->node);
	bq_partners_clear(set);
	mutex_unlock(&bq_sets_lock);

	class_interface_unregister(&set->interface);
}

/* Follows the partners of *@self, which is read under the lock that keeps it registered. */
static int bq_partners_watch(struct bq_partners *set, struct power_supply **self)
{
	int ret;

	mutex_lock(&bq_sets_lock);
	if (!*self) {
		mutex_unlock(&bq_sets_lock);
		return -ENODEV;
	}
	set->psy[BQ_SELF] = *self;
	/* The core keeps its class private, so it is taken from a supply. */
	set->interface.class = (*self)->dev.class;
	list_add(&set->node, &bq_sets);
	mutex_unlock(&bq_sets_lock);

	set->notifier.notifier_call = bq_partners_notify;
	set->interface.remove_dev = bq_partners_remove_dev;
	/* Neither call can fail while a supply of the class exists. */
	ret = class_interface_register(&set->interface);
	if (!ret)
		ret = power_supply_reg_notifier(&set->notifier);
	if (ret) {
		bq_partners_stop(set);
		return ret;
	}

	bq_partners_scan(&set->scan);
	return 0;
}

/* Follows the partners of the supply in slot @i of @from, until bq_partners_stop(). */
int bq_partners_watch_for(struct bq_partners *set, struct bq_partners *from, unsigned int i)
{
	return bq_partners_watch(set, &from->psy[i]);
}

static void bq_partners_stop_action(void *set)
{
	bq_partners_stop(set);
}

/* Follows the partners of our supply @self, until the devres of its parent go. */
int devm_bq_partners_watch(struct bq_partners *set, struct power_supply *self)
{
	int ret;

	ret = bq_partners_watch(set, &self);
	if (ret)
		return ret;
	return devm_add_action_or_reset(self->dev.parent, bq_partners_stop_action, set);
}
