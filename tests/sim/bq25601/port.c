// SPDX-License-Identifier: GPL-2.0-only
/* What else a charger meets on a board: a Type-C port, and a consumer of its boost. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/power_supply.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../sim.h"

struct port {
	struct sim_chip chip;
	int current_max;	/* knob: what the source offers, in uA */
	int online;
	int announced;
	struct power_supply *psy;
};

static void port_step(struct sim_chip *chip, unsigned int ms)
{
	struct port *port = container_of(chip, struct port, chip);

	if (port->online == !!chip->board->adapter && port->announced == port->current_max)
		return;
	port->online = !!chip->board->adapter;
	port->announced = port->current_max;
	power_supply_changed(port->psy);
}

static int port_get(struct power_supply *psy, enum power_supply_property psp,
		    union power_supply_propval *val)
{
	struct port *port = power_supply_get_drvdata(psy);

	val->intval = psp == POWER_SUPPLY_PROP_ONLINE ? port->online : port->current_max;
	return 0;
}

static const enum power_supply_property port_props[] = {
	POWER_SUPPLY_PROP_ONLINE,
	POWER_SUPPLY_PROP_CURRENT_MAX,
};

static const struct power_supply_desc port_desc = {
	.name = "type-c-port",
	.type = POWER_SUPPLY_TYPE_USB,
	.properties = port_props,
	.num_properties = ARRAY_SIZE(port_props),
	.get_property = port_get,
};

static int port_probe(struct platform_device *pdev)
{
	static const struct sim_knob knobs[] = { SIM_KNOB(struct port, current_max), { } };
	static const struct sim_chip_ops ops = { .step = port_step };
	struct power_supply_config config = { .fwnode = dev_fwnode(&pdev->dev) };
	struct port *port = devm_kzalloc(&pdev->dev, sizeof(*port), GFP_KERNEL);

	if (!port)
		return -ENOMEM;
	config.drv_data = port;
	port->psy = devm_power_supply_register(&pdev->dev, &port_desc, &config);
	if (IS_ERR(port->psy))
		return PTR_ERR(port->psy);
	return devm_sim_chip_add(&pdev->dev, &port->chip, &ops, port, knobs);
}

struct listener {
	struct sim_chip chip;
	int events;		/* knob: the REGULATOR_EVENT_* seen */
	int sleep_uv;		/* knob: a voltage to set late in each suspend, or 0 */
	struct regulator *vbus;
	struct notifier_block nb;
};

static int listener_event(struct notifier_block *nb, unsigned long event, void *data)
{
	container_of(nb, struct listener, nb)->events |= event;
	return NOTIFY_OK;
}

static int listener_probe(struct platform_device *pdev)
{
	static const struct sim_knob knobs[] = {
		SIM_KNOB(struct listener, events), SIM_KNOB(struct listener, sleep_uv), { }
	};
	static const struct sim_chip_ops ops;
	struct listener *listener = devm_kzalloc(&pdev->dev, sizeof(*listener), GFP_KERNEL);
	struct regulator *vbus = devm_regulator_get(&pdev->dev, "vbus");

	if (!listener)
		return -ENOMEM;
	if (IS_ERR(vbus))
		return PTR_ERR(vbus);
	listener->vbus = vbus;
	platform_set_drvdata(pdev, listener);
	listener->nb.notifier_call = listener_event;
	return devm_regulator_register_notifier(vbus, &listener->nb) ?:
	       devm_sim_chip_add(&pdev->dev, &listener->chip, &ops, listener, knobs);
}

/* This comes after the suspend callback of the regulator's driver. A port has no driver data. */
static int listener_suspend_late(struct device *dev)
{
	struct listener *listener = dev_get_drvdata(dev);

	if (!listener || !listener->sleep_uv)
		return 0;
	return regulator_set_voltage(listener->vbus, listener->sleep_uv, listener->sleep_uv);
}

static const struct dev_pm_ops port_pm = { .suspend_late = listener_suspend_late };

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	/* As a Type-C driver does, it gets the regulator before it registers its supply. */
	if (device_property_present(dev, "dual-role"))
		return PTR_ERR_OR_ZERO(devm_regulator_get(dev, "vbus")) ?: port_probe(pdev);
	return device_property_present(dev, "vbus-supply") ? listener_probe(pdev) :
							     port_probe(pdev);
}

static const struct of_device_id port_ids[] = {
	{ .compatible = "bq-power,sim-port" },
	{ }
};
MODULE_DEVICE_TABLE(of, port_ids);

static struct platform_driver port_driver = {
	.probe = probe,
	.driver = { .name = "bq-sim-port", .of_match_table = port_ids, .pm = &port_pm },
};
module_platform_driver(port_driver);

MODULE_DESCRIPTION("Model of a USB port, as a source or as a consumer of VBUS");
MODULE_LICENSE("GPL");
