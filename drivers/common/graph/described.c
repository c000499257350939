// SPDX-License-Identifier: GPL-2.0-only
/* The gauges and chargers that the firmware describes, whether or not their drivers have come. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>

#include "graph.h"

/* Whether an overlay has removed or disabled @node, which may be NULL. */
bool bq_node_is_gone(struct fwnode_handle *node)
{
	struct device_node *np = to_of_node(node);

	return np && (of_node_check_flag(np, OF_DETACHED) || !of_device_is_available(np));
}

/* The next enabled node whose property @name points at @target. Puts @prev. */
static struct device_node *bq_next_referrer(struct device_node *prev, const char *name,
					    struct fwnode_handle *target)
{
	do {
		prev = of_find_node_with_property(prev, name);
	} while (prev && !(of_device_is_available(prev) &&
			   bq_node_refers_to(of_fwnode_handle(prev), name, target)));
	return prev;
}

/* A node has no type. One that feeds another node, or is named "charger", is no gauge. */
static bool bq_node_is_gauge(struct device_node *node)
{
	struct device_node *fed = bq_next_referrer(NULL, "power-supplies", of_fwnode_handle(node));

	of_node_put(fed);
	return !fed && !of_node_name_eq(node, "charger") &&
	       !of_device_is_compatible(node, "simple-battery");
}

/*
 * The next gauge after @prev, which may be NULL, that names @charger or its supply's @name.
 * Drops the reference to @prev, and returns one to the result.
 */
struct fwnode_handle *bq_next_described_gauge(struct device *charger, const char *name,
					      struct fwnode_handle *prev)
{
	struct device_node *node = to_of_node(prev);

	while ((node = of_find_node_with_property(node, "compatible")))
		if ((bq_node_feeds(dev_fwnode(charger), of_fwnode_handle(node)) ||
		     of_property_match_string(node, "supplied-from", name) >= 0) &&
		    of_device_is_available(node) && bq_node_is_gauge(node))
			return of_fwnode_handle(node);
	return NULL;
}

/*
 * The power_supply core defers another driver's gauge until its charger has a supply. The
 * driver core retries deferred probes only when a driver binds. A charger whose chip answers
 * late registers its supply after it has bound, so it has to start the retry itself.
 */
void bq_probe_described_gauges(struct device *charger, const char *name)
{
	struct fwnode_handle *node = NULL;
	struct device *gauge;

	while ((node = bq_next_described_gauge(charger, name, node))) {
		gauge = bus_find_device_by_fwnode(charger->bus, node);
		if (gauge && device_attach(gauge) < 0)
			dev_dbg(gauge, "still has no driver\n");
		put_device(gauge);
	}
}
EXPORT_SYMBOL_GPL(bq_probe_described_gauges);

/* Counts the supplies that @gauge names, except for the ports that feed @charger. */
unsigned int bq_count_chargers(struct device *charger, struct fwnode_handle *gauge)
{
	struct fwnode_handle *self = dev_fwnode(charger), *ref;
	/* A bq27530 is its own charger, and is not in its own power-supplies. */
	int count = gauge == self ? 1 : 0;
	unsigned int i;
	int named;

	if (!gauge)
		return 1;
	for (i = 0;; i++) {
		ref = fwnode_find_reference(gauge, "power-supplies", i);
		if (IS_ERR_OR_NULL(ref))
			break;
		if (fwnode_device_is_available(ref) && !bq_node_feeds(ref, self))
			count++;
		fwnode_handle_put(ref);
	}
	named = fwnode_property_read_string_array(gauge, "supplied-from", NULL, 0);
	return max3(count, named, 1);
}

/* Counts the nodes with the compatible and monitored-battery of @charger, its own included. */
unsigned int bq_count_parallel_chargers(struct device *charger)
{
	struct fwnode_handle *battery;
	struct device_node *node = NULL;
	unsigned int count = 0;
	const char *kind;

	if (device_property_read_string(charger, "compatible", &kind))
		return 1;
	battery = fwnode_find_reference(dev_fwnode(charger), "monitored-battery", 0);
	if (IS_ERR_OR_NULL(battery))
		return 1;
	while ((node = bq_next_referrer(node, "monitored-battery", battery)))
		if (of_device_is_compatible(node, kind))
			count++;
	fwnode_handle_put(battery);
	return max(count, 1U);
}
