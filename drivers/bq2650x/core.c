// SPDX-License-Identifier: GPL-2.0-only
/* TI bq26500 and bq26501 fuel gauges: binding to an HDQ controller's one slave. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/completion.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/w1.h>
#include <linux/workqueue.h>

#include "../common/hdq.h"
#include "../common/supply.h"
#include "bq2650x.h"

/* HDQ has no device IDs, so its masters make up a w1 slave, by default of this family. */
#define BQ2650X_FAMILY	0x01

static const char bq2650x_default_chip[] = "bq26500";
static char *chip = (char *)bq2650x_default_chip;
module_param(chip, charp, 0444);
MODULE_PARM_DESC(chip, "The gauge, if it has no device tree node: bq26500 (default) or bq26501");

static unsigned int shunt_micro_ohms;
module_param(shunt_micro_ohms, uint, 0444);
MODULE_PARM_DESC(shunt_micro_ohms, "The sense resistor, if the device tree does not give it");

static char bq2650x_name[BQ_BATTERY_NAME_SIZE];
module_param_string(name, bq2650x_name, sizeof(bq2650x_name), 0444);
MODULE_PARM_DESC(name, "Name of the first gauge's supply, such as BAT0");

static u8 family = BQ2650X_FAMILY;
module_param(family, byte, 0444);
MODULE_PARM_DESC(family, "The w1 family to claim, which is the master's w1_id (default 1)");

/*
 * This is true if the module was loaded by name or given a parameter. It then also binds
 * to a slave that has no device tree node.
 */
static bool bq2650x_requested;

static const struct of_device_id bq2650x_of_match[] = {
	{ .compatible = "ti,bq26500", .data = "bq26500" },
	{ .compatible = "ti,bq26501", .data = "bq26501" },
	{ }
};
MODULE_DEVICE_TABLE(of, bq2650x_of_match);

static const enum power_supply_property bq2650x_props[] = {
	POWER_SUPPLY_PROP_VOLTAGE_NOW,
	POWER_SUPPLY_PROP_VOLTAGE_MIN_DESIGN,
	POWER_SUPPLY_PROP_TEMP,
	POWER_SUPPLY_PROP_TIME_TO_EMPTY_AVG,
	POWER_SUPPLY_PROP_TIME_TO_FULL_AVG,
};

static const enum power_supply_property bq2650x_shunt_props[] = {
	POWER_SUPPLY_PROP_CHARGE_NOW,
	POWER_SUPPLY_PROP_CHARGE_COUNTER,
	POWER_SUPPLY_PROP_CHARGE_FULL,
	POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN,
	POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT,
	POWER_SUPPLY_PROP_CURRENT_AVG,
	POWER_SUPPLY_PROP_POWER_AVG,
};

static const char *bq2650x_model_named(const char *name)
{
	unsigned int i;

	for (i = 0; bq2650x_of_match[i].data; i++)
		if (!strcmp(name, bq2650x_of_match[i].data))
			return bq2650x_of_match[i].data;
	return NULL;
}

static bool bq2650x_shunt_is_valid(u32 shunt)
{
	return shunt >= BQ2650X_SHUNT_MIN && shunt <= BQ2650X_SHUNT_MAX;
}

/*
 * Return whether @node is the device tree node of @master. w1 does not record a master's
 * device, so hdq_uart passes its node through hdq_uart_slot(). A platform controller is
 * recognised by its driver data, which is the same pointer that it gives to w1 as the master's
 * data.
 */
static bool bq2650x_is_master_node(struct w1_master *master, struct device_node *node)
{
	const struct hdq_slot *slot = hdq_uart_slot(master);
	struct platform_device *pdev;
	bool match;

	if (slot)
		return slot->node == node;

	pdev = of_find_device_by_node(node);
	if (!pdev)
		return false;
	match = platform_get_drvdata(pdev) == master->bus_master->data;
	platform_device_put(pdev);
	return match;
}

/*
 * Find the gauge's node among the children of @master's node. w1's own matching would give
 * every slave the first compatible node in the tree.
 */
static struct device_node *bq2650x_find_node(struct w1_master *master)
{
	struct device_node *node;

	for_each_matching_node(node, bq2650x_of_match) {
		struct device_node *parent = of_get_parent(node);
		bool ours = bq2650x_is_master_node(master, parent);

		of_node_put(parent);
		if (ours)
			return node;
	}
	return NULL;
}

static void bq2650x_drop_node(void *data)
{
	struct device *dev = data;
	struct device_node *node = dev->of_node;

	device_set_node(dev, NULL);
	of_node_put(node);
}

/* Give the slave its node, and return the model. -ENODEV means that the slave is not ours. */
static const char *bq2650x_identify(struct w1_slave *slave)
{
	const struct hdq_slot *slot = hdq_uart_slot(slave->master);
	struct device *dev = &slave->dev;
	const struct of_device_id *id;
	struct device_node *node;
	int ret;

	if (slot && slot->chip)
		return bq2650x_model_named(slot->chip) ?: ERR_PTR(-ENODEV);

	node = bq2650x_find_node(slave->master);
	if (!node) {
		if (slave->reg_num.id && !slot)
			dev_info(dev, "has a serial number, so it is a 1-Wire device and no HDQ gauge\n");
		else if (bq2650x_requested)
			return bq2650x_model_named(chip);
		return ERR_PTR(-ENODEV);
	}

	device_set_node(dev, of_fwnode_handle(node));
	ret = devm_add_action_or_reset(dev, bq2650x_drop_node, dev);
	if (ret)
		return ERR_PTR(ret);
	id = of_match_node(bq2650x_of_match, node);
	if (!id || !of_device_is_available(node))
		return ERR_PTR(-ENODEV);
	return id->data;
}

/*
 * An invalid shunt does not fail probe, since a charger may need this gauge's temperature and
 * voltage to keep the cell within its limits.
 */
static void bq2650x_read_shunt(struct w1_slave *slave, u32 *shunt)
{
	static const char name[] = "shunt-resistor-micro-ohms";
	const struct hdq_slot *slot = hdq_uart_slot(slave->master);
	struct device *dev = &slave->dev;
	int ret = 0;

	if (slot && slot->shunt_micro_ohms) {
		*shunt = slot->shunt_micro_ohms;
	} else if (device_property_present(dev, name)) {
		ret = device_property_read_u32(dev, name, shunt);
	} else {
		*shunt = shunt_micro_ohms;
		if (!*shunt)
			dev_warn(dev, "no %s or shunt_micro_ohms=, so no charge or current; give the sense resistor in either\n",
				 name);
		return;
	}
	if (ret || !bq2650x_shunt_is_valid(*shunt)) {
		dev_err(dev, "%s must be %u to %u; ignoring it, so no charge or current\n", name,
			BQ2650X_SHUNT_MIN, BQ2650X_SHUNT_MAX);
		*shunt = 0;
	}
}

static bool bq2650x_is_known_property(const char *name)
{
	static const char * const names[] = {
		"shunt-resistor-micro-ohms", "vpp-supply", "gpio-controller", "#gpio-cells",
		"gpio-line-names", "ti,charge-zones", "#thermal-sensor-cells", NULL
	};

	return bq_name_listed(names, name);
}

/*
 * A bq26500 needs a 1 sent as a pulse of at least 17 us (its "Electrical Characteristics"). The
 * OMAP controller sends 1.3 us, by the AM3517's data sheet. Mainline has no other HDQ
 * controller, so any master but hdq_uart is assumed to be the OMAP controller.
 */
static void bq2650x_check_timing(struct w1_slave *slave, const char *model)
{
	if (!strcmp(model, "bq26500") && !hdq_uart_slot(slave->master))
		dev_warn(&slave->dev, "a bq26500 needs pulses of 17 us, and may not hear an OMAP controller; use hdq_uart\n");
}

/* A pack on a cable is mostly on a bench, and its charge must not decide when the host stops. */
static int bq2650x_scope(struct w1_slave *slave)
{
	const struct hdq_slot *slot = hdq_uart_slot(slave->master);

	if (slot && slot->chip && !slot->powers_host)
		return POWER_SUPPLY_SCOPE_DEVICE;
	return POWER_SUPPLY_SCOPE_SYSTEM;
}

static int bq2650x_probe(struct w1_slave *slave)
{
	const char *model = bq2650x_identify(slave);
	struct device *dev = &slave->dev;
	struct bq2650x *bq;
	int ret;

	if (IS_ERR(model))
		return PTR_ERR(model);

	bq = devm_kzalloc(dev, sizeof(*bq), GFP_KERNEL);
	if (!bq)
		return -ENOMEM;
	bq->hdq.master = slave->master;
	bq->user_pin = BQ_UNKNOWN;
	bq2650x_forget_pack(bq);

	bq2650x_check_timing(slave, model);
	bq_warn_unknown(dev, dev_fwnode(dev), bq2650x_is_known_property);
	bq2650x_read_shunt(slave, &bq->shunt);

	ret = bq_battery_init(&bq->bat, dev);
	if (ret)
		return ret;

	bq->bat.gauge = (struct bq_gauge){
		.model = model,
		.name = bq2650x_name,
		.scope = bq2650x_scope(slave),
		.props = bq2650x_props,
		.num_props = ARRAY_SIZE(bq2650x_props),
		.extra_props = bq2650x_shunt_props,
		.num_extra_props = bq->shunt ? ARRAY_SIZE(bq2650x_shunt_props) : 0,
		.groups = bq2650x_groups,
		.period_ms = BQ2650X_PERIOD_MS,
		.read = bq2650x_read,
		.glance = bq2650x_glance,
		.event = bq2650x_event,
	};
	ret = devm_bq_battery_register(&bq->bat);
	if (ret)
		return ret;

	ret = devm_bq2650x_gpio_register(bq);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the GPIO pin\n");

	ret = devm_bq2650x_eeprom_register(bq);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the EEPROM\n");

	return devm_bq2650x_debugfs_register(bq);
}

/* w1 calls this after a failed add_slave() too. */
static void bq2650x_remove_slave(struct w1_slave *slave)
{
	if (slave->family_data)
		devres_release_group(&slave->dev, slave->family_data);
	slave->family_data = NULL;
}

/*
 * The device core does not treat a w1 family as a driver, and so releases no devres when the
 * family goes. So the slave's resources go into a devres group, which bq2650x_remove_slave()
 * releases.
 */
static int bq2650x_add_slave(struct w1_slave *slave)
{
	int ret;

	slave->family_data = devres_open_group(&slave->dev, NULL, GFP_KERNEL);
	if (!slave->family_data)
		return -ENOMEM;

	ret = bq2650x_probe(slave);
	if (ret)
		bq2650x_remove_slave(slave);
	/*
	 * -ENODEV means that the slave is not a gauge for this driver. Return 0 in that case,
	 * because w1 logs an error whenever add_slave() fails.
	 */
	return ret == -ENODEV ? 0 : ret;
}

static const struct w1_family_ops bq2650x_family_ops = {
	.add_slave = bq2650x_add_slave,
	.remove_slave = bq2650x_remove_slave,
};

static struct w1_family bq2650x_family = {
	.fops = &bq2650x_family_ops,
};

static DECLARE_COMPLETION(bq2650x_claimed);
static int bq2650x_claim_result;

static void bq2650x_claim(struct work_struct *work)
{
	/*
	 * If the family is taken, w1_register_family() returns -EEXIST. Report -EBUSY instead,
	 * because modprobe takes -EEXIST to mean that this module is already loaded.
	 */
	if (w1_register_family(&bq2650x_family)) {
		pr_err("w1 family 0x%02x is taken: unload w1_smem or bq27xxx_battery_hdq, or set family= and the master's w1_id=\n",
		       family);
		bq2650x_claim_result = -EBUSY;
	}
	complete(&bq2650x_claimed);
}

static DECLARE_WORK(bq2650x_claim_work, bq2650x_claim);

static bool __init bq2650x_is_described(void)
{
	struct device_node *node;

	for_each_matching_node(node, bq2650x_of_match) {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}
	return false;
}

static bool __init bq2650x_has_params(void)
{
	return chip != bq2650x_default_chip || shunt_micro_ohms || family != BQ2650X_FAMILY;
}

static int __init bq2650x_init(void)
{
	bq2650x_requested = !bq_module_is_offered() || bq2650x_has_params();
	if (!bq2650x_requested && !bq2650x_is_described())
		return -ENODEV;

	if (!bq2650x_model_named(chip)) {
		pr_err("chip must be bq26500 or bq26501\n");
		return -EINVAL;
	}
	if (shunt_micro_ohms && !bq2650x_shunt_is_valid(shunt_micro_ohms)) {
		pr_err("shunt_micro_ohms must be %u to %u\n", BQ2650X_SHUNT_MIN, BQ2650X_SHUNT_MAX);
		return -EINVAL;
	}
	if (!family) {
		pr_err("family must be 1 to 255\n");
		return -EINVAL;
	}

	/*
	 * If the slave is there already, w1 runs modprobe for its family while the family
	 * is being registered, and modprobe waits for this function to return. To avoid a
	 * deadlock, a work item registers the family, and the wait for it is limited.
	 */
	bq2650x_family.fid = family;
	queue_work(system_long_wq, &bq2650x_claim_work);
	if (!wait_for_completion_timeout(&bq2650x_claimed, HZ))
		return 0;
	flush_work(&bq2650x_claim_work);
	return bq2650x_claim_result;
}
module_init(bq2650x_init);

static void __exit bq2650x_exit(void)
{
	flush_work(&bq2650x_claim_work);
	if (!bq2650x_claim_result)
		w1_unregister_family(&bq2650x_family);
}
module_exit(bq2650x_exit);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("TI bq26500 and bq26501 HDQ fuel gauges");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
