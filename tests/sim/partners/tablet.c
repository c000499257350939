// SPDX-License-Identifier: GPL-2.0-only
/* A board without a device tree: its charger and gauge are made by name, with software nodes. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

static bool by_name;
module_param(by_name, bool, 0444);
MODULE_PARM_DESC(by_name, "Link by supplied-from, not by a reference");

static const u32 range[] = { 10, 40 };
static const struct property_entry battery_props[] = {
	PROPERTY_ENTRY_STRING("compatible", "simple-battery"),
	PROPERTY_ENTRY_U32("constant-charge-current-max-microamp", 720000),
	PROPERTY_ENTRY_U32("constant-charge-voltage-max-microvolt", 4200000),
	PROPERTY_ENTRY_U32_ARRAY("operating-range-celsius", range),
	{ }
};

static const struct software_node battery = { .properties = battery_props };

static const struct property_entry charger_props[] = {
	PROPERTY_ENTRY_REF("monitored-battery", &battery),
	{ }
};

static const struct software_node charger = { .properties = charger_props };

static const struct property_entry named_props[] = {
	PROPERTY_ENTRY_STRING("supplied-from", "bq25601-charger-0"),
	{ }
};

static const struct property_entry referring_props[] = {
	PROPERTY_ENTRY_REF("monitored-battery", &battery),
	PROPERTY_ENTRY_REF("power-supplies", &charger),
	{ }
};

static struct software_node gauge;
static const struct software_node *nodes[] = { &battery, &charger, &gauge, NULL };
static struct i2c_client *clients[2];

static void tablet_remove(void)
{
	i2c_unregister_device(clients[1]);
	i2c_unregister_device(clients[0]);
	software_node_unregister_node_group(nodes);
}

static int __init tablet_init(void)
{
	static const struct i2c_board_info chips[] = {
		{ I2C_BOARD_INFO("bq25601", 0x6b), .swnode = &charger },
		{ I2C_BOARD_INFO("bq27500", 0x55), .swnode = &gauge },
	};
	struct i2c_adapter *adapter = i2c_get_adapter(0);
	int i, ret;

	if (!adapter)
		return -ENODEV;
	gauge.properties = by_name ? named_props : referring_props;
	ret = software_node_register_node_group(nodes);
	/* Newer kernels would wait for the battery node to become a device. */
	if (!ret)
		fwnode_dev_initialized(software_node_fwnode(&battery), true);
	for (i = 0; !ret && i < ARRAY_SIZE(chips); i++) {
		clients[i] = i2c_new_client_device(adapter, &chips[i]);
		ret = PTR_ERR_OR_ZERO(clients[i]);
	}
	i2c_put_adapter(adapter);
	if (ret)
		tablet_remove();
	return ret;
}
module_init(tablet_init);
module_exit(tablet_remove);

MODULE_DESCRIPTION("A board that is described by software nodes");
MODULE_LICENSE("GPL");
