// SPDX-License-Identifier: GPL-2.0-only
/* The links between supplies that the firmware describes. */

#include <linux/export.h>
#include <linux/property.h>

#include "graph.h"

/* Whether property @name of @node points at @target. */
bool bq_node_refers_to(struct fwnode_handle *node, const char *name, struct fwnode_handle *target)
{
	struct fwnode_handle *ref;
	bool found = false;
	unsigned int i;

	for (i = 0; !found; i++) {
		ref = fwnode_find_reference(node, name, i);
		if (IS_ERR_OR_NULL(ref))
			break;
		/* An ACPI device has its software node as its secondary. */
		found = target && (ref == target || ref == target->secondary);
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
