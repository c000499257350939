// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a simple-battery node. power_supply_get_battery_info() needs a registered
 * supply, but a charger has to be within its limits before it may have one.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/power_supply.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "cell.h"
#include "supply.h"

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
	{ "over-voltage-threshold-microvolt", offsetof(struct bq_cell, over_uv) },
	{ "re-charge-voltage-microvolt", offsetof(struct bq_cell, recharge_uv) },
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

/* The rest of the binding, used or not. */
static const char * const bq_cell_names[] = {
	"device-chemistry", "operating-range-celsius", "alert-celsius", "ambient-celsius",
	"ocv-capacity-celsius", "ocv-capacity-table-*", "resistance-temp-table",
	"trickle-charge-current-microamp", "precharge-upper-limit-microvolt",
	"factory-internal-resistance-micro-ohms", NULL
};

static bool bq_cell_knows(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++)
		if (!strcmp(name, bq_cell_values[i].name))
			return true;
	return bq_name_listed(bq_cell_names, name);
}

static int *bq_cell_value(struct bq_cell *cell, unsigned int i)
{
	return (void *)cell + bq_cell_values[i].offset;
}

/* Narrow the range for charging to the one in property @name, if there is one. */
static int bq_cell_parse_range(struct device *dev, struct fwnode_handle *node, const char *name,
			       struct bq_cell *cell)
{
	s32 range[2];

	if (!fwnode_property_present(node, name))
		return 0;
	if (!fwnode_property_read_u32_array(node, name, (u32 *)range, 2) &&
	    range[0] >= -273 && range[0] < range[1] && range[1] <= 1000) {
		cell->charge_temp_min = max(cell->charge_temp_min, range[0] * 10);
		cell->charge_temp_max = bq_lower(cell->charge_temp_max, range[1] * 10);
		if (cell->charge_temp_min < cell->charge_temp_max)
			return 0;
	}
	return dev_err_probe(dev, -EINVAL, "battery node: bad %s\n", name);
}

/* A table only refines an estimate, so a bad one is left out and fails no probe. */
static int bq_cell_parse_table(struct device *dev, struct fwnode_handle *node, unsigned int index,
			       s32 celsius, struct bq_cell *cell)
{
	struct bq_ocv_table table = { .temp = clamp(celsius, -273, 1000) * 10 };
	char name[32];
	int cells;

	static_assert(sizeof(*table.points) == 2 * sizeof(u32));
	snprintf(name, sizeof(name), "ocv-capacity-table-%u", index);
	cells = fwnode_property_count_u32(node, name);
	if (cells > 0 && cells % 2 == 0) {
		table.len = cells / 2;
		table.points = kcalloc(table.len, sizeof(*table.points), GFP_KERNEL);
		if (!table.points)
			return -ENOMEM;
		if (!fwnode_property_read_u32_array(node, name, (u32 *)table.points, cells) &&
		    bq_ocv_is_usable(&table)) {
			cell->ocv[cell->num_ocv++] = table;
			return 0;
		}
		kfree(table.points);
	}
	dev_warn(dev, "battery node: ignoring %s, which has to run from full to empty\n", name);
	return 0;
}

static int bq_cell_parse_tables(struct device *dev, struct fwnode_handle *node,
				struct bq_cell *cell)
{
	static const char name[] = "ocv-capacity-celsius";
	int count = fwnode_property_count_u32(node, name);
	s32 celsius[POWER_SUPPLY_OCV_TEMP_MAX];
	int i, ret = 0;

	count = min(count, POWER_SUPPLY_OCV_TEMP_MAX);
	if (count <= 0 || fwnode_property_read_u32_array(node, name, (u32 *)celsius, count)) {
		if (fwnode_property_present(node, "ocv-capacity-table-0"))
			dev_warn(dev, "battery node: ignoring the OCV tables without %s\n", name);
		return 0;
	}

	cell->ocv = kcalloc(count, sizeof(*cell->ocv), GFP_KERNEL);
	if (!cell->ocv)
		return -ENOMEM;
	for (i = 0; i < count && !ret; i++)
		ret = bq_cell_parse_table(dev, node, i, celsius[i], cell);
	return ret;
}

static int bq_cell_parse(struct device *dev, struct fwnode_handle *node, struct bq_cell *cell)
{
	const char *name;
	unsigned int i;
	u32 value;
	int ret;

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

	ret = bq_cell_parse_range(dev, node, "operating-range-celsius", cell);
	cell->temp_min = cell->charge_temp_min;
	cell->temp_max = cell->charge_temp_max;
	return ret ?: bq_cell_parse_range(dev, node, "alert-celsius", cell) ?:
	       bq_cell_parse_tables(dev, node, cell);
}

/**
 * bq_cell_read() - read a battery node
 * @dev: for messages
 * @user: a node with the monitored-battery property, or without; may be NULL
 * @cell: the result, with BQ_UNKNOWN for whatever is not given. It needs
 *	bq_cell_release() after an error too.
 *
 * Return: 0, -ENOMEM, or -EINVAL after logging which property is wrong.
 */
int bq_cell_read(struct device *dev, struct fwnode_handle *user, struct bq_cell *cell)
{
	struct fwnode_handle *node;
	unsigned int i;
	int ret;

	*cell = (struct bq_cell) {
		.technology = POWER_SUPPLY_TECHNOLOGY_LION,
		.temp_min = BQ_UNKNOWN,
		.temp_max = BQ_UNKNOWN,
		.charge_temp_min = BQ_UNKNOWN,
		.charge_temp_max = BQ_UNKNOWN,
	};
	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++)
		*bq_cell_value(cell, i) = BQ_UNKNOWN;

	if (!fwnode_property_present(user, "monitored-battery"))
		return 0;
	node = fwnode_find_reference(user, "monitored-battery", 0);
	if (IS_ERR_OR_NULL(node))
		return dev_err_probe(dev, -EINVAL, "monitored-battery points at no node\n");
	ret = bq_cell_parse(dev, node, cell);
	if (!ret && user == dev_fwnode(dev))
		bq_warn_unknown(dev, node, bq_cell_knows);
	fwnode_handle_put(node);
	return ret;
}

void bq_cell_release(struct bq_cell *cell)
{
	while (cell->num_ocv)
		kfree(cell->ocv[--cell->num_ocv].points);
	kfree(cell->ocv);
}

static void bq_cell_release_action(void *cell)
{
	bq_cell_release(cell);
}

/* The battery node of @dev itself, until that is unbound. */
int devm_bq_cell_read(struct device *dev, struct bq_cell *cell)
{
	int ret = bq_cell_read(dev, dev_fwnode(dev), cell);

	return devm_add_action_or_reset(dev, bq_cell_release_action, cell) ?: ret;
}
EXPORT_SYMBOL_GPL(devm_bq_cell_read);
