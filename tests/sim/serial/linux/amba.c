// SPDX-License-Identifier: GPL-2.0-only
/*
 * As much of an AMBA bus as amba-pl011 needs, since the kernel's own cannot be a module.
 * A node that is "arm,pl011" but not "arm,primecell" is a platform device, and gets a child here.
 */

#include <linux/amba/bus.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

/* This revision has FIFOs of 16 characters. */
#define PL011_R1P4	0x00241011

static int sim_amba_probe(struct device *dev)
{
	struct amba_driver *driver = container_of(dev->driver, struct amba_driver, drv);
	struct amba_device *adev = to_amba_device(dev);
	const struct amba_id *id;

	for (id = driver->id_table; id->mask; id++)
		if ((adev->periphid & id->mask) == id->id)
			return driver->probe(adev, id);
	return -ENODEV;
}

static void sim_amba_remove(struct device *dev)
{
	container_of(dev->driver, struct amba_driver, drv)->remove(to_amba_device(dev));
}

/* Older kernels write to a bus type, so this one is as constant as their own. */
static typeof(platform_bus_type) sim_amba_bus = {
	.name = "amba",
	.probe = sim_amba_probe,
	.remove = sim_amba_remove,
};

/* Where this name is a macro, it passes the driver's module on. */
#ifdef amba_driver_register
int __amba_driver_register(struct amba_driver *driver, struct module *owner)
{
	driver->drv.owner = owner;
	driver->drv.bus = &sim_amba_bus;
	return driver_register(&driver->drv);
}
EXPORT_SYMBOL_GPL(__amba_driver_register);
#else
int amba_driver_register(struct amba_driver *driver)
{
	driver->drv.bus = &sim_amba_bus;
	return driver_register(&driver->drv);
}
EXPORT_SYMBOL_GPL(amba_driver_register);
#endif

void amba_driver_unregister(struct amba_driver *driver)
{
	driver_unregister(&driver->drv);
}
EXPORT_SYMBOL_GPL(amba_driver_unregister);

static void release_child(struct device *dev)
{
	of_node_put(dev->of_node);
	kfree(to_amba_device(dev));
}

static void remove_child(void *dev)
{
	device_unregister(dev);
}

static int add_child(struct platform_device *pdev)
{
	struct resource *registers = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	int ret, irq = platform_get_irq(pdev, 0);
	struct amba_device *adev;

	if (irq < 0)
		return irq;
	if (!registers)
		return -EINVAL;
	adev = kzalloc(sizeof(*adev), GFP_KERNEL);
	if (!adev)
		return -ENOMEM;
	adev->periphid = PL011_R1P4;
	adev->res = *registers;
	adev->irq[0] = irq;
	adev->dev.init_name = "pl011";
	adev->dev.parent = &pdev->dev;
	adev->dev.bus = &sim_amba_bus;
	adev->dev.release = release_child;
	device_set_node(&adev->dev, of_fwnode_handle(of_node_get(pdev->dev.of_node)));

	ret = device_register(&adev->dev);
	if (ret) {
		put_device(&adev->dev);
		return ret;
	}
	return devm_add_action_or_reset(&pdev->dev, remove_child, &adev->dev);
}

static const struct of_device_id sim_amba_ids[] = {
	{ .compatible = "arm,pl011" },
	{ }
};

static struct platform_driver sim_amba_driver = {
	.probe = add_child,
	.driver = {
		.name = "bq-sim-amba",
		.of_match_table = sim_amba_ids,
	},
};

/* There is no exit: the bus stays for as long as its board. */
static int __init sim_amba_init(void)
{
	int ret = bus_register(&sim_amba_bus);

	if (ret)
		return ret;
	return platform_driver_register(&sim_amba_driver);
}
module_init(sim_amba_init);

MODULE_DESCRIPTION("Stand-in for the AMBA bus");
MODULE_LICENSE("GPL");
