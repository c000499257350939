// SPDX-License-Identifier: GPL-2.0-only
/* Registers and updates our supplies, working around limits of the power_supply core. */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/thermal.h>

#include "graph.h"

/*
 * Registers a supply without waiting for its suppliers.
 *
 * If a supply's node has power-supplies, the power_supply core defers the registration
 * until all of those have registered. The w1 bus cannot retry a deferred probe, and a
 * USB port that needs the charger's regulator would never come. So such a supply is
 * registered without its node. A charger gets the node afterwards, because other
 * drivers' supplies find their supplier by its node.
 */
struct power_supply *devm_bq_supply_register(struct device *dev,
					     const struct power_supply_desc *desc, void *data,
					     const struct attribute_group **groups)
{
	bool has_suppliers = device_property_present(dev, "power-supplies");
	struct power_supply_config config = {
		.drv_data = data,
		.attr_grp = groups,
		.fwnode = has_suppliers ? NULL : dev_fwnode(dev),
	};
	struct power_supply *psy = devm_power_supply_register(dev, desc, &config);

	if (IS_ERR(psy) || !has_suppliers)
		return psy;
	if (!dev->of_node || desc->type == POWER_SUPPLY_TYPE_BATTERY)
		return psy;

	device_set_node(&psy->dev, dev_fwnode(dev));
#ifdef BQ_HAVE_PSY_OF_NODE
	psy->of_node = dev->of_node;
#endif
	return psy;
}
EXPORT_SYMBOL_GPL(devm_bq_supply_register);

/*
 * Creates the sysfs files of the last @count properties of @psy, or corrects their modes.
 *
 * The power_supply core asks only at registration which properties exist and are writable.
 * sysfs_update_groups() would ask again, but it recreates every file. That loses the modes
 * and owners that udev has set, and breaks open files.
 */
void bq_supply_update_attrs(struct power_supply *psy, unsigned int count)
{
	/* The core's first group has an attribute for each property, in the order of the enum. */
	struct attribute *const *attrs = psy->dev.type->groups[0]->attrs;
	const struct power_supply_desc *desc = psy->desc;
	struct kobject *kobj = &psy->dev.kobj;
	size_t i;

	for (i = desc->num_properties - count; i < desc->num_properties; i++) {
		enum power_supply_property psp = desc->properties[i];
		umode_t mode = desc->property_is_writeable(psy, psp) > 0 ? 0644 : 0444;
		const struct attribute *attr = attrs[psp];
		int ret;

		ret = sysfs_chmod_file(kobj, attr, mode);
		if (ret == -ENOENT)
			ret = sysfs_create_file(kobj, attr) ?: sysfs_chmod_file(kobj, attr, mode);
		if (ret)
			dev_warn(&psy->dev, "cannot set up %s (%pe); rebind the driver to try again\n",
				 attr->name, ERR_PTR(ret));
	}
	power_supply_changed(psy);
}

/*
 * The thermal core disables a zone that has had no temperature for some minutes. The
 * power_supply core never enables the zone again, and has no function for doing so.
 */
void bq_supply_enable_thermal_zone(struct power_supply *psy)
{
#ifdef CONFIG_THERMAL
	if (psy->tzd)
		thermal_zone_device_enable(psy->tzd);
#endif
}
