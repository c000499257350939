// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warns of device-tree properties and children that no driver reads. Without the warning,
 * a misspelt limit would have no effect and nobody would notice.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/string.h>

#include "supply.h"

/* The kernel, the boot loader or bq_power reads these properties, so any node may have them. */
static const char * const bq_common_names[] = {
	"name", "compatible", "reg", "status", "phandle", "linux,phandle", "label", "interrupt*",
	"wakeup-source", "pinctrl-*", "bootph-*", "u-boot,*", "#address-cells", "#size-cells",
	"monitored-battery", "power-supplies", "supplied-from", NULL
};

/* Tells whether @name is in @names, which ends with NULL. A final "*" there matches any rest. */
bool bq_name_listed(const char * const *names, const char *name)
{
	size_t len;

	for (; *names; names++) {
		len = strcspn(*names, "*");
		if (strncmp(*names, name, len))
			continue;
		if ((*names)[len] == '*' || name[len] == '\0')
			return true;
	}
	return false;
}
EXPORT_SYMBOL_GPL(bq_name_listed);

/* Logs a line for each property or child of @fwnode that is neither common nor @known. */
void bq_warn_unknown(struct device *dev, struct fwnode_handle *fwnode,
		     bool (*known)(const char *name))
{
#ifdef CONFIG_OF
	struct device_node *node = to_of_node(fwnode), *child;
	struct property *prop;

	if (!node)
		return;
	for_each_property_of_node(node, prop)
		if (!bq_name_listed(bq_common_names, prop->name) && !known(prop->name))
			dev_warn(dev, "%pOF: ignoring the unknown property %s\n", node, prop->name);
	for_each_available_child_of_node(node, child)
		if (!known(child->name) && !of_property_read_bool(child, "gpio-hog"))
			dev_warn(dev, "%pOF: ignoring the unknown child %pOFn\n", node, child);
#endif
}
EXPORT_SYMBOL_GPL(bq_warn_unknown);
