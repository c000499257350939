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

static int finish(int result)
{
	if (result == -ETIMEDOUT)
		msleep(DEAD_MS);
	return result;
}

static u8 front_reset(void *gauge)
{
	finish(sim_hdq_break(gauge));
	return 0;
}

static void front_write(void *gauge, u8 byte)
{
	finish(sim_hdq_send(gauge, byte));
}

static u8 front_read(void *gauge)
{
	int byte = finish(sim_hdq_receive(gauge));

	return byte < 0 ? 0xff : byte;
}

static void front_search(void *gauge, struct w1_master *master, u8 type,
			 w1_slave_found_callback found)
{
	u8 id[7] = { w1_id };

	found(master, (u64)w1_calc_crc8(id, sizeof(id)) << 56 | w1_id);
}

static void front_remove(void *master)
{
	w1_remove_master_device(master);
}

static int front_probe(struct platform_device *pdev)
{
	struct sim_hdq *gauge = sim_hdq_find(pdev->dev.of_node);
	struct w1_bus_master *master;

	if (!gauge)
		return -EPROBE_DEFER;
	master = devm_kzalloc(&pdev->dev, sizeof(*master), GFP_KERNEL);
	if (!master)
		return -ENOMEM;

	master->data = gauge;
	master->reset_bus = front_reset;
	master->write_byte = front_write;
	master->read_byte = front_read;
	master->search = front_search;
	platform_set_drvdata(pdev, gauge);
	return w1_add_master_device(master) ?:
	       devm_add_action_or_reset(&pdev->dev, front_remove, master);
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
