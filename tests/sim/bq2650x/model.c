// SPDX-License-Identifier: GPL-2.0-only
/* The bq2650x model as a device on the board, and its knobs. */

#include <linux/module.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "model.h"

/* The module cannot be unloaded nor the device unbound, so the list only grows. */
static LIST_HEAD(gauges);
static DEFINE_MUTEX(gauges_lock);

static struct sim_hdq *find(const struct device_node *controller, resource_size_t address)
{
	struct sim_hdq *g, *found = NULL;
	struct resource regs;

	mutex_lock(&gauges_lock);
	list_for_each_entry(g, &gauges, node) {
		if (controller ? g->controller == controller :
		    !of_address_to_resource(g->controller, 0, &regs) && regs.start == address)
			found = g;
	}
	mutex_unlock(&gauges_lock);
	return found;
}

struct sim_hdq *sim_hdq_find(const struct device_node *controller)
{
	return find(controller, 0);
}
EXPORT_SYMBOL_GPL(sim_hdq_find);

struct sim_hdq *sim_hdq_at(resource_size_t address)
{
	return find(NULL, address);
}

#define KNOB(member) SIM_KNOB(struct sim_hdq, member)

static const struct sim_knob knobs[] = {
	KNOB(shunt_uohm), KNOB(learnt), KNOB(nac), KNOB(lmd), KNOB(por), KNOB(command_ms),
	KNOB(pin_level), KNOB(part), KNOB(timing), KNOB(flip_writes), KNOB(breaks),
	KNOB(bad_pulses),
	KNOB(ilmd), KNOB(sedvf), KNOB(sedv1), KNOB(islc), KNOB(dmfsd), KNOB(taper), KNOB(pkcfg),
	KNOB(id3), KNOB(dcomp), KNOB(tcomp),
	KNOB(dead), KNOB(flip_in), KNOB(flip_command), KNOB(flip_data), KNOB(update_in),
	KNOB(reversed), KNOB(noise_percent), KNOB(worn), KNOB(vpp_uv), KNOB(vpp_fail),
	KNOB(mode), KNOB(flags), KNOB(at_rate), KNOB(pin), KNOB(dones), KNOB(nac_writes),
	KNOB(partial_resets), KNOB(full_resets), KNOB(ships), KNOB(shipped), KNOB(programming),
	KNOB(vpp_on), KNOB(pulses),
	{ }
};

static const struct sim_chip_ops ops = { .step = sim_gauge_step };

static int model_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_hdq *g;
	int ret;

	g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	if (!g)
		return -ENOMEM;
	/* Without a device tree, the maker of this device takes the model from its driver data. */
	g->controller = of_parse_phandle(dev->of_node, "controller", 0);
	if (dev->of_node && !g->controller)
		return dev_err_probe(dev, -EINVAL, "no controller\n");

	sim_gauge_init(g);
	if (device_property_read_u32(dev, "part", &g->part))
		return dev_err_probe(dev, -EINVAL, "no part\n");
	device_property_read_u32(dev, "shunt-resistor-micro-ohms", &g->shunt_uohm);
	ret = devm_sim_chip_add(dev, &g->chip, &ops, g, knobs) ?: devm_sim_vpp_register(dev, g);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, g);
	mutex_lock(&gauges_lock);
	list_add(&g->node, &gauges);
	mutex_unlock(&gauges_lock);
	return 0;
}

static const struct of_device_id model_ids[] = {
	{ .compatible = "bq-power,sim-bq2650x" },
	{ }
};
MODULE_DEVICE_TABLE(of, model_ids);

static struct platform_driver model_driver = {
	.probe = model_probe,
	.driver = {
		.name = "bq-sim-bq2650x",
		.of_match_table = model_ids,
		.suppress_bind_attrs = true,
	},
};

/* There is no exit: the controller's region of memory cannot be taken away again. */
static int __init model_init(void)
{
	int ret = IS_ENABLED(CONFIG_INDIRECT_IOMEM) ? sim_omap_init() : 0;

	return ret ?: platform_driver_register(&model_driver);
}
module_init(model_init);

MODULE_DESCRIPTION("Model of the bq26500 and bq26501 and of their HDQ controller");
MODULE_LICENSE("GPL");
