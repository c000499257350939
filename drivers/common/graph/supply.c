// SPDX-License-Identifier: GPL-2.0-only
/* Ways around what the power_supply core does to a supply of ours. */

#include <linux/property.h>
#include <linux/thermal.h>

#include "graph.h"

/*
 * The node to register a battery with. Given one with power-supplies, the core
 * defers the registration until the charger is there, which w1 cannot retry.
 */
struct fwnode_handle *bq_supply_fwnode(struct device *dev)
{
	return device_property_present(dev, "power-supplies") ? NULL : dev_fwnode(dev);
}

/*
 * The thermal core disables a zone that has had no temperature for some minutes,
 * and the power_supply core never enables it again, nor offers a way to.
 */
void bq_supply_enable_thermal_zone(struct power_supply *psy)
{
#ifdef CONFIG_THERMAL
	if (psy->tzd)
		thermal_zone_device_enable(psy->tzd);
#endif
}
