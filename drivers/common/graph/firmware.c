// SPDX-License-Identifier: GPL-2.0-only
/* The links between supplies that the firmware describes. */

#include <linux/export.h>
#include <linux/property.h>

#include "graph.h"

static bool bq_node_is(struct fwnode_handle *node, struct fwnode_handle *target)
{
	/* An ACPI device has its software node as its secondary. */
	return target && (node == target || node == target->secondary);
}

/* A USB port's supply belongs to the port's controller, but a link may name its connector. */
static bool bq_node_is_connector_of(struct fwnode_handle *node, struct fwnode_handle *controller)
{
	struct fwnode_handle *parent;
	bool found;

	if (fwnode_property_match_string(node, "compatible", "usb-c-connector") < 0 &&
	    fwnode_property_match_string(node, "compatible", "usb-b-connector") < 0)
		return false;
	parent = fwnode_get_parent(node);
	found = parent && bq_node_is(parent, controller);
	fwnode_handle_put(parent);
	return found;
}

/* Whether property @name of @node points at @target, or at a USB connector of @target. */
bool bq_node_refers_to(struct fwnode_handle *node, const char *name, struct fwnode_handle *target)
{
	struct fwnode_handle *ref;
	bool found = false;
	unsigned int i;

	for (i = 0; !found; i++) {
		ref = fwnode_find_reference(node, name, i);
		if (IS_ERR_OR_NULL(ref))
			break;
		found = bq_node_is(ref, target) || bq_node_is_connector_of(ref, target);
		fwnode_handle_put(ref);
	}
	return found;
}

bool bq_node_feeds(struct fwnode_handle *supplier, struct fwnode_handle *consumer)
{
	return consumer && bq_node_refers_to(consumer, "power-supplies", supplier);
}

bool bq_names_suppliers(struct device *dev)
{
	return device_property_present(dev, "power-supplies") ||
	       device_property_present(dev, "supplied-from");
}
EXPORT_SYMBOL_GPL(bq_names_suppliers);
