// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a simple-battery node. power_supply_get_battery_info() needs a registered
 * supply, but a charger has to be within its limits before it may have one.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/power_supply.h>
#include <linux/property.h>

#include "cell.h"

static const struct {
	const char *name;
	size_t offset;
} bq_cell_values[] = {
	{ "charge-full-design-microamp-hours", offsetof(struct bq_cell, charge_design_uah) },
	{ "energy-full-design-microwatt-hours", offsetof(struct bq_cell, energy_design_uwh) },
	{ "voltage-min-design-microvolt", offsetof(struct bq_cell, voltage_min_uv) },
	{ "voltage-max-design-microvolt", offsetof(struct bq_cell, voltage_max_uv) },
	{ "constant-charge-current-max-microamp", offsetof(struct bq_cell, charge_ua) },
	{ "constant-charge-voltage-max-microvolt", offsetof(struct bq_cell, charge_uv) },
	{ "precharge-current-microamp", offsetof(struct bq_cell, precharge_ua) },
	{ "charge-term-current-microamp", offsetof(struct bq_cell, term_ua) },
};

static const struct {
	const char *name;
	int technology;
} bq_chemistries[] = {
	{ "lithium-ion-polymer", POWER_SUPPLY_TECHNOLOGY_LIPO },
	{ "lithium-ion-iron-phosphate", POWER_SUPPLY_TECHNOLOGY_LiFe },
	{ "lithium-ion-manganese-oxide", POWER_SUPPLY_TECHNOLOGY_LiMn },
	{ "nickel-cadmium", POWER_SUPPLY_TECHNOLOGY_NiCd },
	{ "nickel-metal-hydride", POWER_SUPPLY_TECHNOLOGY_NiMH },
};

static int *bq_cell_value(struct bq_cell *cell, unsigned int i)
{
	return (void *)cell + bq_cell_values[i].offset;
}

static int bq_cell_parse(struct device *dev, struct fwnode_handle *node, struct bq_cell *cell)
{
	const char *name;
	unsigned int i;
	s32 range[2];
	u32 value;

	if (fwnode_property_match_string(node, "compatible", "simple-battery") < 0)
		return dev_err_probe(dev, -EINVAL, "monitored-battery is not a simple-battery\n");

	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++) {
		name = bq_cell_values[i].name;
		if (!fwnode_property_present(node, name))
			continue;
		if (fwnode_property_read_u32(node, name, &value) || value > INT_MAX)
			return dev_err_probe(dev, -EINVAL, "battery node: bad %s\n", name);
		*bq_cell_value(cell, i) = value;
	}

	if (!fwnode_property_read_string(node, "device-chemistry", &name))
		for (i = 0; i < ARRAY_SIZE(bq_chemistries); i++)
			if (!strcmp(name, bq_chemistries[i].name))
				cell->technology = bq_chemistries[i].technology;

	name = "operating-range-celsius";
	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_read_u32_array(node, name, (u32 *)range, 2) ||
	    range[0] < -273 || range[0] >= range[1] || range[1] > 1000)
		return dev_err_probe(dev, -EINVAL, "battery node: bad %s\n", name);
	cell->temp_min = range[0] * 10;
	cell->temp_max = range[1] * 10;
	return 0;
}

/**
 * bq_cell_read() - read the battery node of a device
 * @dev: has the monitored-battery property, or not
 * @cell: the result, with BQ_UNKNOWN for whatever is not given
 *
 * Return: 0, or -EINVAL after logging which property is wrong.
 */
int bq_cell_read(struct device *dev, struct bq_cell *cell)
{
	struct fwnode_handle *node;
	unsigned int i;
	int ret;

	cell->technology = POWER_SUPPLY_TECHNOLOGY_LION;
	cell->temp_min = BQ_UNKNOWN;
	cell->temp_max = BQ_UNKNOWN;
	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++)
		*bq_cell_value(cell, i) = BQ_UNKNOWN;

	if (!device_property_present(dev, "monitored-battery"))
		return 0;
	node = fwnode_find_reference(dev_fwnode(dev), "monitored-battery", 0);
	if (IS_ERR_OR_NULL(node))
		return dev_err_probe(dev, -EINVAL, "monitored-battery points at no node\n");
	ret = bq_cell_parse(dev, node, cell);
	fwnode_handle_put(node);
	return ret;
}
EXPORT_SYMBOL_GPL(bq_cell_read);
