/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The supply graph
 *
 * Which supply feeds which. partners.c follows the supplies on one side of ours
 * as they come, change and go, and is the only way to call into them. firmware.c
 * reads the links from the device tree, for partners that have not come. names.c
 * names our supplies, and supply.c adjusts how the core treats them.
 *
 * No other code touches the internals of the power_supply core. Each such use
 * here states the fault of the core that makes it necessary.
 */
#ifndef BQ_GRAPH_H
#define BQ_GRAPH_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/power_supply.h>
#include <linux/workqueue.h>

#include "../cell.h"

#define BQ_MAX_PARTNERS	4

enum bq_partner_role {
	BQ_SUPPLIERS,	/* the supplies that feed ours */
	BQ_BATTERIES,	/* the batteries that ours feeds */
};

/**
 * struct bq_partners - the supplies on one side of ours
 * @self: our supply
 * @role: which side
 * @changed: a partner came, changed or went; may only queue work, and not sleep
 * @lock: held across a call into a partner, which keeps it registered
 * @psy: the partners, with gaps
 * @node: in the list of all sets
 * @notifier: tells of changes and arrivals
 * @scan: looks for new partners
 * @interface: tells of departures
 *
 * A charger and a battery on one device are partners too.
 */
struct bq_partners {
	struct power_supply *self;
	enum bq_partner_role role;
	void (*changed)(struct bq_partners *set);
	struct mutex lock; /* see above */
	struct power_supply *psy[BQ_MAX_PARTNERS];
	struct list_head node;
	struct notifier_block notifier;
	struct work_struct scan;
	struct class_interface interface;
};

void bq_partners_init(struct bq_partners *set, enum bq_partner_role role,
		      void (*changed)(struct bq_partners *set));
int devm_bq_partners_watch(struct bq_partners *set, struct power_supply *self);

static inline bool bq_partner_present(struct bq_partners *set, unsigned int i)
{
	return READ_ONCE(set->psy[i]);
}

/* None of these may be called with a driver's own lock held. */
int bq_partner_get(struct bq_partners *set, unsigned int i, enum power_supply_property psp);
bool bq_partner_has(struct bq_partners *set, unsigned int i, enum power_supply_property psp);
struct fwnode_handle *bq_partner_fwnode(struct bq_partners *set, unsigned int i);
bool bq_partner_follows_us(struct bq_partners *set, unsigned int i);

bool bq_node_feeds(struct fwnode_handle *supplier, struct fwnode_handle *consumer);
struct fwnode_handle *bq_next_described_gauge(struct device *charger, struct fwnode_handle *prev);
unsigned int bq_count_chargers(struct device *charger, struct fwnode_handle *gauge);
unsigned int bq_count_twins(struct device *charger);

const char *devm_bq_supply_name(struct device *dev, const char *base);
struct fwnode_handle *bq_supply_fwnode(struct device *dev);
void bq_supply_enable_thermal_zone(struct power_supply *psy);

#endif
