/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The supply graph
 *
 * This folder knows which supply feeds which. partners.c follows the supplies on one
 * side of ours as they come, change and go. access.c reads from them and control.c
 * writes to them, and there is no other way to call into one. firmware.c reads the
 * links from the device tree, and described.c finds partners there that have not come.
 * names.c names our supplies, supply.c registers them, and extension.c adds properties
 * to another driver's.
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

struct power_supply_ext;

#define BQ_MAX_PARTNERS	4
/* The slot of the supply whose partners they are. */
#define BQ_SELF		BQ_MAX_PARTNERS

enum bq_partner_role {
	BQ_PORTS,		/* the supplies that feed our charger */
	BQ_CHARGERS,		/* the supplies that feed our battery, of any type */
	BQ_BATTERIES,		/* the batteries that ours feeds */
	BQ_OUR_BATTERIES,	/* those of ours that another driver's charger feeds */
};

/**
 * struct bq_partners - the supplies on one side of a supply
 * @role: which side
 * @changed: a partner came, changed or went; may only queue work, and not sleep.
 *	With BQ_OUR_BATTERIES it is called for the charger too.
 * @lock: held across a call into a supply, which keeps it registered
 * @psy: the partners, with gaps, and the supply itself
 * @node: in the list of all sets
 * @notifier: tells of changes and arrivals
 * @scan: looks for new partners
 * @interface: tells of departures
 *
 * Supplies are linked by power-supplies, by supplied-from, by the supplier's
 * supplied_to, or by being a charger and a battery of one device.
 */
struct bq_partners {
	enum bq_partner_role role;
	void (*changed)(struct bq_partners *set);
	struct mutex lock; /* see above */
	struct power_supply *psy[BQ_MAX_PARTNERS + 1];
	struct list_head node;
	struct notifier_block notifier;
	struct work_struct scan;
	struct class_interface interface;
};

/**
 * struct bq_extension - properties that we have added to a partner
 * @set: where that partner is
 * @psy: the partner, or NULL; guarded by the lock of @set
 * @ext: the properties
 * @bus: that of the partner's device, while @notifier is on it
 * @notifier: tells that the partner's driver is about to go
 */
struct bq_extension {
	struct bq_partners *set;
	struct power_supply *psy;
	const struct power_supply_ext *ext;
	const struct bus_type *bus;
	struct notifier_block notifier;
};

/* @ua is 0 if no port has power, and BQ_UNKNOWN if the port with power has no current_max. */
struct bq_offer {
	int ua;
	int uv;
};

/**
 * struct bq_ports - the supplies that feed one of our chargers
 * @offered: called from @work, with no lock held, after a port has come, changed or gone
 * @set: the ports
 * @work: reads the ports
 */
struct bq_ports {
	void (*offered)(struct bq_ports *ports, struct bq_offer offer);
	struct bq_partners set;
	struct work_struct work;
};

/* partners.c */
void bq_partners_init(struct bq_partners *set, enum bq_partner_role role,
		      void (*changed)(struct bq_partners *set));
int devm_bq_partners_watch(struct bq_partners *set, struct power_supply *self);
int bq_partners_watch_for(struct bq_partners *set, struct bq_partners *from, unsigned int i);
void bq_partners_stop(struct bq_partners *set);

static inline bool bq_partner_present(struct bq_partners *set, unsigned int i)
{
	return READ_ONCE(set->psy[i]);
}

/* Whether the supply in slot @i of @set is the supply in slot BQ_SELF of @other. */
static inline bool bq_partner_owns_set(struct bq_partners *set, unsigned int i,
				       struct bq_partners *other)
{
	struct power_supply *psy = READ_ONCE(set->psy[i]);

	return psy && psy == READ_ONCE(other->psy[BQ_SELF]);
}

/* access.c; none of these may be called with a driver's own lock held */
int bq_partner_read(struct bq_partners *set, unsigned int i, enum power_supply_property psp,
		    int *value);
int bq_partner_get(struct bq_partners *set, unsigned int i, enum power_supply_property psp);
bool bq_partner_has(struct bq_partners *set, unsigned int i, enum power_supply_property psp);
bool bq_partner_is_battery(struct bq_partners *set, unsigned int i);
bool bq_partner_is_in_pack(struct bq_partners *set, unsigned int i);
bool bq_partners_share_device(struct bq_partners *set, unsigned int i, unsigned int j);
bool bq_partner_is_ours(struct bq_partners *set, unsigned int i);
void bq_partners_flush_events(struct bq_partners *set);
struct fwnode_handle *bq_partner_fwnode(struct bq_partners *set, unsigned int i);
struct device *bq_partner_device(struct bq_partners *set, unsigned int i);

/* control.c; neither may these */
int bq_partner_set(struct bq_partners *set, unsigned int i, enum power_supply_property psp,
		   int value);
void bq_partner_announce(struct bq_partners *set, unsigned int i);
bool bq_partner_can_set(struct bq_partners *set, unsigned int i, enum power_supply_property psp);
u8 bq_partner_behaviours(struct bq_partners *set, unsigned int i);

/* extension.c */
int bq_partner_extend(struct bq_partners *set, unsigned int i, struct bq_extension *extension,
		      const struct power_supply_ext *ext, void *data);
void bq_partner_unextend(struct bq_extension *extension);

/* firmware.c */
bool bq_node_refers_to(struct fwnode_handle *node, const char *name, struct fwnode_handle *target);
bool bq_node_feeds(struct fwnode_handle *supplier, struct fwnode_handle *consumer);
bool bq_names_suppliers(struct device *dev);

/* described.c */
bool bq_node_is_gone(struct fwnode_handle *node);
struct fwnode_handle *bq_next_described_gauge(struct device *charger, const char *name,
					      struct fwnode_handle *prev);
void bq_probe_described_gauges(struct device *charger, const char *name);
unsigned int bq_count_chargers(struct device *charger, struct fwnode_handle *gauge);
unsigned int bq_count_parallel_chargers(struct device *charger);

/* ports.c; the caller holds no lock of its own */
int devm_bq_ports_follow(struct bq_ports *ports, struct power_supply *charger);

/* names.c */
#define BQ_NAME_SIZE	32
const char *devm_bq_supply_name(struct device *dev, const char *wanted, const char *base);
bool bq_supply_is_ours(struct power_supply *psy);

/* supply.c */
struct power_supply *devm_bq_supply_register(struct device *dev,
					     const struct power_supply_desc *desc, void *data,
					     const struct attribute_group **groups);
void bq_supply_update_attrs(struct power_supply *psy, unsigned int count);
void bq_supply_enable_thermal_zone(struct power_supply *psy);

#endif
