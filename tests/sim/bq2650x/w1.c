// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plain w1 master in place of omap_hdq, for kernels that cannot emulate its
 * registers. It has no module alias, so it binds only when it is asked for.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/w1.h>

#include "wire.h"

#define DEAD_MS	200

static u8 w1_id = 1;
module_param(w1_id, byte, 0400);
MODULE_PARM_DESC(w1_id, "The family of the slave that is reported");

struct front {
	struct w1_bus_master master;
	struct sim_hdq *gauge;
	u8 serial;
};

static struct sim_hdq *gauge_of(void *front)
{
	return ((struct front *)front)->gauge;
}

static int finish(int result)
{
	if (result == -ETIMEDOUT)
		msleep(DEAD_MS);
	return result;
}

static u8 front_reset(void *front)
{
	finish(sim_hdq_break(gauge_of(front)));
	return 0;
}

static void front_write(void *front, u8 byte)
{
	finish(sim_hdq_send(gauge_of(front), byte));
}

static u8 front_read(void *front)
{
	int byte = finish(sim_hdq_receive(gauge_of(front)));

	return byte < 0 ? 0xff : byte;
}

static void front_search(void *front, struct w1_master *master, u8 type,
			 w1_slave_found_callback found)
{
	u8 id[7] = { w1_id, ((struct front *)front)->serial };

	found(master, (u64)w1_calc_crc8(id, sizeof(id)) << 56 | id[1] << 8 | id[0]);
}

static void front_remove(void *master)
{
	w1_remove_master_device(master);
}

static int front_probe(struct platform_device *pdev)
{
	struct sim_hdq *gauge = sim_hdq_find(pdev->dev.of_node);
	struct resource *regs = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct front *front;

	if (!gauge || !regs)
		return -EPROBE_DEFER;
	front = devm_kzalloc(&pdev->dev, sizeof(*front), GFP_KERNEL);
	if (!front)
		return -ENOMEM;

	front->gauge = gauge;
	/* w1 cannot have two slaves of one name, even on different buses. */
	front->serial = regs->start >> 12;
	front->master.data = front;
	front->master.reset_bus = front_reset;
	front->master.write_byte = front_write;
	front->master.read_byte = front_read;
	front->master.search = front_search;
	platform_set_drvdata(pdev, front);
	return w1_add_master_device(&front->master) ?:
	       devm_add_action_or_reset(&pdev->dev, front_remove, &front->master);
}

static const struct of_device_id front_ids[] = {
	{ .compatible = "ti,omap3-1w" },
	{ }
};

static struct platform_driver front_driver = {
	.probe = front_probe,
	.driver = {
		.name = "bq_sim_w1",
		.of_match_table = front_ids,
	},
};
module_platform_driver(front_driver);

MODULE_DESCRIPTION("A plain w1 master in front of the bq2650x model");
MODULE_LICENSE("GPL");
