// SPDX-License-Identifier: GPL-2.0-only
/* Puts a UART on the board: its knobs, its address, its interrupt line and its clock. */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/logic_iomem.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include "linux/clock.h"
#include "model.h"

#define SIM_SERIAL_BASE	0x30000000

/* It stays for as long as its board, so a serial driver may come and go at any time. */
static struct sim_port the_port;

unsigned long sim_serial_get_clock(void)
{
	return the_port.clock_hz;
}
EXPORT_SYMBOL_GPL(sim_serial_get_clock);

int sim_serial_set_clock(unsigned long hz)
{
	the_port.clock_hz = hz;
	return 0;
}
EXPORT_SYMBOL_GPL(sim_serial_set_clock);

static unsigned long registers_read(void *port, unsigned int offset, int size)
{
	return sim_port_read(port, offset);
}

static void registers_write(void *port, unsigned int offset, int size, unsigned long value)
{
	sim_port_write(port, offset, value);
}

static long registers_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			  void **priv)
{
	static const struct logic_iomem_ops registers_ops = {
		.read = registers_read,
		.write = registers_write,
	};

	*ops = &registers_ops;
	*priv = &the_port;
	return offset;
}

static int add_registers(void)
{
	static const struct logic_iomem_region_ops region_ops = { .map = registers_map };
	static struct resource region = {
		.name = "bq-sim UART",
		.start = SIM_SERIAL_BASE,
		.end = SIM_SERIAL_BASE + SZ_64K - 1,
		.flags = IORESOURCE_MEM,
	};

	return logic_iomem_add_region(&region, &region_ops);
}

static int add_interrupt(struct sim_port *port, struct device *dev)
{
	struct irq_domain *domain;

	domain = irq_domain_create_linear(dev_fwnode(dev), 1, &irq_domain_simple_ops, NULL);
	if (!domain)
		return -ENOMEM;
	port->irq = irq_create_mapping(domain, 0);
	if (!port->irq)
		return -ENOMEM;
	irq_set_chip_and_handler(port->irq, &dummy_irq_chip, handle_simple_irq);
	return 0;
}

#define KNOB(member) SIM_KNOB(struct sim_port, member)

static const struct sim_knob knobs[] = {
	KNOB(clock_hz), KNOB(rise_us), KNOB(latency_us), KNOB(baud), KNOB(parity_errors),
	KNOB(frame_errors), KNOB(overruns), KNOB(cut_chars),
	{ }
};

static int sim_serial_probe(struct platform_device *pdev)
{
	static const struct sim_chip_ops no_ops;
	struct sim_port *port = &the_port;
	struct device *dev = &pdev->dev;
	int ret;

	if (port->type)
		return dev_err_probe(dev, -EBUSY, "a board has only one UART\n");
	port->gauge = sim_hdq_find(dev->of_node);
	if (!port->gauge)
		return -EPROBE_DEFER;
	if (of_property_read_s32(dev->of_node, "clock-frequency", &port->clock_hz))
		return dev_err_probe(dev, -EINVAL, "no clock-frequency\n");
	port->type = device_get_match_data(dev);
	sim_port_init(port);

	ret = devm_sim_chip_add(dev, &port->chip, &no_ops, port, knobs);
	if (ret)
		return ret;
	ret = add_interrupt(port, dev);
	if (ret)
		return ret;
	return add_registers();
}

static const struct of_device_id sim_serial_ids[] = {
	{ .compatible = "bq-power,sim-ns16550", .data = &sim_ns16550 },
	{ .compatible = "bq-power,sim-mini-uart", .data = &sim_mini_uart },
	{ .compatible = "bq-power,sim-pl011", .data = &sim_pl011 },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_serial_ids);

static struct platform_driver sim_serial_driver = {
	.probe = sim_serial_probe,
	.driver = {
		.name = "bq-sim-serial",
		.of_match_table = sim_serial_ids,
		.suppress_bind_attrs = true,
	},
};

/* There is no exit, since logic_iomem cannot take a region away. */
static int __init sim_serial_init(void)
{
	return platform_driver_register(&sim_serial_driver);
}
module_init(sim_serial_init);

MODULE_DESCRIPTION("Models of the registers of UARTs on an HDQ line");
MODULE_LICENSE("GPL");
