// SPDX-License-Identifier: GPL-2.0-only
/* Describes two simulated boards with software nodes, as tests/boards does with device trees. */

#include <linux/module.h>
#include <linux/property.h>

#include "pc.h"

enum { BOARD, CHARGER, GAUGE, OUTSIDE, BUS, PACK, PACK_GAUGE, NR_PARTS };

static const struct software_node nodes[NR_PARTS];

static const struct software_node_ref_args board_reference[] = {
	SOFTWARE_NODE_REFERENCE(&nodes[BOARD]),
};

static const struct property_entry bus_properties[] = {
	PROPERTY_ENTRY_REF_ARRAY("board", board_reference),
	{ }
};

static const struct property_entry pack_properties[] = {
	PROPERTY_ENTRY_U32("part", 26500),
	PROPERTY_ENTRY_U32("shunt-resistor-micro-ohms", 20000),
	{ }
};

static const struct software_node nodes[NR_PARTS] = {
	[BOARD] = { "board" },
	[CHARGER] = { "bq25601", &nodes[BOARD] },
	[GAUGE] = { "bq27501", &nodes[BOARD] },
	[OUTSIDE] = { "outside", &nodes[BOARD] },
	[BUS] = { "i2c", &nodes[BOARD], bus_properties },
	[PACK] = { "pack" },
	[PACK_GAUGE] = { "bq26500", &nodes[PACK], pack_properties },
};

static const char * const drivers[NR_PARTS] = {
	[BOARD] = "bq-sim",
	[CHARGER] = "bq-sim-bq25601",
	[GAUGE] = "bq-sim-bq275xx",
	[OUTSIDE] = "bq-sim-outside",
	[BUS] = "bq-sim-i2c",
	[PACK] = "bq-sim",
	[PACK_GAUGE] = "bq-sim-bq2650x",
};

static struct platform_device *devices[NR_PARTS];

struct i2c_adapter *sim_pc_bus(void)
{
	return platform_get_drvdata(devices[BUS]);
}
EXPORT_SYMBOL_GPL(sim_pc_bus);

struct sim_hdq *sim_pc_pack(void)
{
	return platform_get_drvdata(devices[PACK_GAUGE]);
}
EXPORT_SYMBOL_GPL(sim_pc_pack);

static int add_part(unsigned int part)
{
	const struct software_node *node = &nodes[part];
	struct platform_device_info info = { .name = drivers[part], .id = part };
	int ret;

	ret = software_node_register(node);
	if (ret)
		return ret;
	info.fwnode = software_node_fwnode(node);
	if (node->parent)
		info.parent = &devices[node->parent - nodes]->dev;
	devices[part] = platform_device_register_full(&info);
	if (IS_ERR(devices[part]))
		return PTR_ERR(devices[part]);
	return devices[part]->dev.driver ? 0 : -ENODEV;
}

/*
 * The bq2650x's model cannot be taken away again. So this module has no exit, and stays
 * loaded after a failure, which the warning turns into a failed test.
 */
static int __init pc_init(void)
{
	unsigned int part;
	int ret;

	ret = platform_driver_register(&sim_outside_driver);
	if (ret)
		return ret;
	for (part = 0; part < NR_PARTS; part++) {
		ret = add_part(part);
		if (WARN(ret, "cannot add the simulated %s (%d)\n", nodes[part].name, ret))
			break;
	}
	return 0;
}
module_init(pc_init);

MODULE_SOFTDEP("pre: bq_sim_bq25601 bq_sim_bq275xx bq_sim_bq2650x bq_sim_i2c");
MODULE_DESCRIPTION("The simulated chips on a PC");
MODULE_LICENSE("GPL");
