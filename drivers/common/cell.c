// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a simple-battery node. power_supply_get_battery_info() needs a registered
 * supply, but a charger has to be set within the cell's limits before it registers one.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/power_supply.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "cell.h"
#include "supply.h"

/* No real temperature in a battery node is outside this range. */
#define BQ_MIN_CELSIUS	(-273)
#define BQ_MAX_CELSIUS	1000

/* Each of these properties is one number, and fills one int of struct bq_cell. */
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

/* The other properties of the binding. These get no warning, even if they are not used. */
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

/* Returns the member of @cell that row @i of bq_cell_values[] fills. */
static int *bq_cell_value(struct bq_cell *cell, unsigned int i)
{
	return (void *)cell + bq_cell_values[i].offset;
}

/* A malformed node does not fail the probe, or the node's valid limits would not be set. */
static void bq_cell_reject(struct device *dev, struct bq_cell *cell, const char *name,
			   const char *why)
{
	dev_err(dev, "battery node: bad %s: %s; charging slowly until that is corrected\n",
		name, why);
	cell->malformed = true;
}

/* Reads two temperatures into @range, in tenths of a degree. Returns false if there are none. */
bool bq_read_celsius(struct fwnode_handle *node, const char *name, int range[2])
{
	s32 ends[2];

	if (fwnode_property_read_u32_array(node, name, (u32 *)ends, ARRAY_SIZE(ends)) ||
	    min(ends[0], ends[1]) < BQ_MIN_CELSIUS || max(ends[0], ends[1]) > BQ_MAX_CELSIUS)
		return false;
	range[0] = ends[0] * 10;
	range[1] = ends[1] * 10;
	return true;
}
EXPORT_SYMBOL_GPL(bq_read_celsius);

/*
 * If there is a property @name, stores its ends in @range_min and @range_max, and narrows the
 * temperature range for charging to them.
 */
static void bq_cell_parse_range(struct device *dev, struct fwnode_handle *node, const char *name,
				struct bq_cell *cell, int *range_min, int *range_max)
{
	int range[2], low, high;

	if (!fwnode_property_present(node, name))
		return;
	if (!bq_read_celsius(node, name, range)) {
		bq_cell_reject(dev, cell, name, "it has to be two temperatures in degrees");
		return;
	}
	*range_min = min(range[0], range[1]);
	*range_max = max(range[0], range[1]);

	/* BQ_UNKNOWN is below every temperature, so max() passes over it. */
	low = max(cell->charge_temp_min, *range_min);
	high = bq_lower(cell->charge_temp_max, *range_max);
	if (low >= high) {
		bq_cell_reject(dev, cell, name, "it leaves no temperature to charge at");
		return;
	}
	/*
	 * A temperature range with swapped ends is logged, and applied with its ends put in
	 * order. Ignoring it would let a hot or cold cell charge.
	 */
	if (range[0] > range[1])
		bq_cell_reject(dev, cell, name, "the lower end has to come first");
	cell->charge_temp_min = low;
	cell->charge_temp_max = high;
}

/* Returns 0, -ENOMEM, or -EINVAL if the property @name is missing or is no usable table. */
static int bq_cell_read_table(struct fwnode_handle *node, const char *name,
			      struct bq_ocv_table *table)
{
	int count = fwnode_property_count_u32(node, name);

	/* A point is two numbers, a voltage and a percentage, and is read in place. */
	static_assert(sizeof(*table->points) == 2 * sizeof(u32));
	if (count <= 0 || count % 2)
		return -EINVAL;

	table->len = count / 2;
	table->points = kcalloc(table->len, sizeof(*table->points), GFP_KERNEL);
	if (!table->points)
		return -ENOMEM;

	if (fwnode_property_read_u32_array(node, name, (u32 *)table->points, count) ||
	    !bq_ocv_is_usable(table)) {
		kfree(table->points);
		return -EINVAL;
	}
	return 0;
}

/* An OCV table only refines an estimate, so a bad table is merely left out. */
static int bq_cell_parse_tables(struct device *dev, struct fwnode_handle *node,
				struct bq_cell *cell)
{
	const char *temps = "ocv-capacity-celsius";
	int count = fwnode_property_count_u32(node, temps);
	s32 celsius[POWER_SUPPLY_OCV_TEMP_MAX];
	char name[32];
	int i, ret;

	count = min(count, POWER_SUPPLY_OCV_TEMP_MAX);
	if (count <= 0 || fwnode_property_read_u32_array(node, temps, (u32 *)celsius, count)) {
		if (fwnode_property_present(node, "ocv-capacity-table-0"))
			dev_warn(dev, "battery node: ignoring the OCV tables without %s\n", temps);
		return 0;
	}

	cell->ocv = kcalloc(count, sizeof(*cell->ocv), GFP_KERNEL);
	if (!cell->ocv)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		struct bq_ocv_table *table = &cell->ocv[cell->num_ocv];

		snprintf(name, sizeof(name), "ocv-capacity-table-%d", i);
		ret = bq_cell_read_table(node, name, table);
		if (ret == -ENOMEM)
			return ret;
		if (ret) {
			dev_warn(dev, "battery node: ignoring %s, which has to run from full to empty\n",
				 name);
			continue;
		}
		table->temp = clamp(celsius[i], BQ_MIN_CELSIUS, BQ_MAX_CELSIUS) * 10;
		cell->num_ocv++;
	}
	return 0;
}

static void bq_cell_parse_chemistry(struct fwnode_handle *node, struct bq_cell *cell)
{
	const char *name;
	unsigned int i;

	if (fwnode_property_read_string(node, "device-chemistry", &name))
		return;
	for (i = 0; i < ARRAY_SIZE(bq_chemistries); i++)
		if (!strcmp(name, bq_chemistries[i].name))
			cell->technology = bq_chemistries[i].technology;
}

/* Without a voltage in the node, a charger would keep its default of about 4.2 V. */
static void bq_cell_limit_lifepo4(struct device *dev, struct bq_cell *cell)
{
	int uv = bq_lower(cell->charge_uv, cell->voltage_max_uv);

	if (bq_known(uv) && uv <= BQ_LIFEPO4_MAX_UV)
		return;
	if (bq_known(uv)) {
		dev_err(dev, "battery node: %d uV would damage a LiFePO4 cell; charging to %d uV at most\n",
			uv, BQ_LIFEPO4_MAX_UV);
		cell->malformed = true;
	}
	cell->charge_uv = BQ_LIFEPO4_MAX_UV;
}

static int bq_cell_parse(struct device *dev, struct fwnode_handle *node, struct bq_cell *cell)
{
	const char *name;
	unsigned int i;
	int ambient[2];
	u32 value;

	/* The node's limits are still read, since a limit can only reduce the charge. */
	if (fwnode_property_match_string(node, "compatible", "simple-battery") < 0)
		bq_cell_reject(dev, cell, "compatible",
			       "monitored-battery is not a simple-battery");

	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++) {
		name = bq_cell_values[i].name;
		if (!fwnode_property_present(node, name))
			continue;
		if (fwnode_property_read_u32(node, name, &value) || value > INT_MAX)
			bq_cell_reject(dev, cell, name, "it has to be a number from 0 up");
		else
			*bq_cell_value(cell, i) = value;
	}

	bq_cell_parse_chemistry(node, cell);
	if (cell->technology == POWER_SUPPLY_TECHNOLOGY_LiFe)
		bq_cell_limit_lifepo4(dev, cell);

	bq_cell_parse_range(dev, node, "operating-range-celsius", cell, &cell->temp_min,
			    &cell->temp_max);
	bq_cell_parse_range(dev, node, "alert-celsius", cell, &cell->alert_min, &cell->alert_max);
	if (bq_read_celsius(node, "ambient-celsius", ambient)) {
		cell->ambient_min = ambient[0];
		cell->ambient_max = ambient[1];
	}

	return bq_cell_parse_tables(dev, node, cell);
}

/**
 * bq_cell_read() - read a battery node
 * @dev: the device in whose name errors are logged
 * @user: the node that may have monitored-battery and ti,charge-zones; may be NULL
 * @cell: the result, with BQ_UNKNOWN for whatever is not given. It needs
 *	bq_cell_release() after an error too.
 *
 * A property that is wrong is logged, and sets @cell->malformed.
 *
 * Return: 0 or -ENOMEM.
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
		.alert_min = BQ_UNKNOWN,
		.alert_max = BQ_UNKNOWN,
		.ambient_min = BQ_UNKNOWN,
		.ambient_max = BQ_UNKNOWN,
		.charge_temp_min = BQ_UNKNOWN,
		.charge_temp_max = BQ_UNKNOWN,
	};
	for (i = 0; i < ARRAY_SIZE(bq_cell_values); i++)
		*bq_cell_value(cell, i) = BQ_UNKNOWN;

	bq_zones_read(dev, user, &cell->zones);
	cell->malformed = cell->zones.malformed;

	if (!fwnode_property_present(user, "monitored-battery"))
		return 0;
	node = fwnode_find_reference(user, "monitored-battery", 0);
	if (IS_ERR_OR_NULL(node)) {
		bq_cell_reject(dev, cell, "link", "monitored-battery points at no node");
		return 0;
	}
	ret = bq_cell_parse(dev, node, cell);
	fwnode_handle_put(node);
	bq_zones_compare(dev, &cell->zones, cell->charge_ua, bq_cell_max_uv(cell));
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

/* Reads the battery node of @dev itself. @cell is released when @dev is unbound. */
int devm_bq_cell_read(struct device *dev, struct bq_cell *cell)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "monitored-battery", 0);
	int read_error, ret;

	/* Only here, since another driver may read more properties of its battery node than we. */
	if (!IS_ERR_OR_NULL(node)) {
		bq_warn_unknown(dev, node, bq_cell_knows);
		fwnode_handle_put(node);
	}

	/* Even a read that fails may have allocated tables. */
	read_error = bq_cell_read(dev, dev_fwnode(dev), cell);
	ret = devm_add_action_or_reset(dev, bq_cell_release_action, cell);
	if (ret)
		return ret;
	return read_error;
}
EXPORT_SYMBOL_GPL(devm_bq_cell_read);
