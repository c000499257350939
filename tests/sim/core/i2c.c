// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter whose wire leads to the board's chips and takes real bus time. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../sim.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_board *board;
	u32 hz;
	u32 functionality;
	bool gone_in_sleep;
};

static struct sim_chip *find_chip(struct sim_board *board, u16 addr)
{
	struct sim_chip *chip;

	if (board->host_dead)
		return NULL;
	list_for_each_entry(chip, &board->chips, node)
		if (chip->ops->answers && chip->ops->answers(chip, addr))
			return chip;
	return NULL;
}

static int deliver(struct sim_chip *chip, struct i2c_msg *msgs, int num, unsigned int bits)
{
	bool spoilt = sim_count_transfer(chip, bits);
	int i, ret;

	if (spoilt && chip->fail_mode == SIM_FAULT_ERROR)
		return -EIO;
	ret = chip->ops->transfer(chip, msgs, num);
	if (ret || !spoilt)
		return ret;
	if (chip->fail_mode == SIM_FAULT_LATE)
		return -EIO;
	for (i = 0; i < num; i++)
		if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, chip->fail_mode == SIM_FAULT_ONES ? 0xff : 0,
			       msgs[i].len);
	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);
	unsigned int us, bits = 1;
	struct sim_chip *chip;
	int i, ret = -ENXIO;

	/* A start or a stop is one bit, a byte with its acknowledge nine. */
	for (i = 0; i < num; i++)
		bits += 1 + 9 * (1 + msgs[i].len);

	sim_lock(bus->board);
	chip = find_chip(bus->board, msgs[0].addr);
	us = DIV_ROUND_UP((chip ? bits : 11) * 1000, bus->hz / 1000);
	if (chip) {
		chip->bus_hz = bus->hz;
		ret = deliver(chip, msgs, num, bits);
		us += chip->stretch_us;
		chip->stretch_us = 0;
		chip->last_stop = ktime_add_us(ktime_get_boottime(), us);
	}
	sim_unlock(bus->board);

	usleep_range(us, us + 1);
	return ret ?: num;
}

/* For an adapter that speaks nothing but SMBus. */
static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	bool read = read_write == I2C_SMBUS_READ;
	struct i2c_msg msgs[] = {
		{ .addr = addr, .len = 1, .buf = buf },
		{ .addr = addr, .flags = I2C_M_RD, .buf = buf + 1 },
	};
	u8 *bytes = data->block;
	u32 needs;
	int ret;
	u8 len;

	/* The hosts of this rig are little-endian, like SMBus words. */
	switch (size) {
	case I2C_SMBUS_BYTE_DATA:
		needs = I2C_FUNC_SMBUS_BYTE_DATA;
		len = 1;
		break;
	case I2C_SMBUS_WORD_DATA:
		needs = I2C_FUNC_SMBUS_WORD_DATA;
		len = 2;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		needs = I2C_FUNC_SMBUS_I2C_BLOCK;
		len = *bytes++;
		break;
	default:
		return -EOPNOTSUPP;
	}
	if (!(bus->functionality & needs))
		return -EOPNOTSUPP;

	msgs[read].len += len;
	if (!read)
		memcpy(buf + 1, bytes, len);
	ret = sim_i2c_xfer(adapter, msgs, 1 + read);
	if (ret > 0 && read)
		memcpy(bytes, buf + 1, len);
	return min(ret, 0);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return ((struct sim_i2c *)i2c_get_adapdata(adapter))->functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

/*
 * Like a real controller, it cannot be used while it is suspended. With "gone-in-sleep" the
 * adapter is removed as well, as the USB core does to a bridge without PM callbacks.
 */
static int sim_i2c_suspend(struct device *dev)
{
	struct sim_i2c *bus = dev_get_drvdata(dev);

	i2c_mark_adapter_suspended(&bus->adapter);
	if (bus->gone_in_sleep) {
		i2c_del_adapter(&bus->adapter);
		dev_info(dev, "the adapter is gone\n");
	}
	return 0;
}

static int sim_i2c_resume(struct device *dev)
{
	struct sim_i2c *bus = dev_get_drvdata(dev);

	if (!bus->gone_in_sleep)
		i2c_mark_adapter_resumed(&bus->adapter);
	return 0;
}

static int sim_i2c_add(struct device *dev, struct sim_i2c *bus)
{
	bus->adapter.locked_flags = 0;
	bus->adapter.dev.parent = dev;
	device_set_node(&bus->adapter.dev, dev_fwnode(dev));
	i2c_set_adapdata(&bus->adapter, bus);
	return i2c_add_adapter(&bus->adapter);
}

static void sim_i2c_complete(struct device *dev)
{
	struct sim_i2c *bus = dev_get_drvdata(dev);

	if (bus->gone_in_sleep && !device_is_registered(&bus->adapter.dev))
		WARN_ON(sim_i2c_add(dev, bus));
}

static const struct dev_pm_ops sim_i2c_pm = {
	SYSTEM_SLEEP_PM_OPS(sim_i2c_suspend, sim_i2c_resume)
	.complete = sim_i2c_complete,
};

static void sim_i2c_del(void *adapter)
{
	i2c_del_adapter(adapter);
}

/* The I2C core enforces these. */
static struct i2c_adapter_quirks *sim_i2c_quirks(struct device *dev,
						 struct i2c_adapter_quirks *quirks)
{
	u32 len;

	if (!device_property_read_u32(dev, "max-read", &len))
		quirks->max_read_len = len;
	if (!device_property_read_u32(dev, "max-write", &len))
		quirks->max_write_len = len;
	if (!device_property_read_u32(dev, "max-combined-read", &len)) {
		quirks->flags |= I2C_AQ_COMB_WRITE_THEN_READ;
		quirks->max_comb_2nd_msg_len = len;
	}
	if (device_property_present(dev, "no-clock-stretching"))
		quirks->flags |= I2C_AQ_NO_CLK_STRETCH;
	return memchr_inv(quirks, 0, sizeof(*quirks)) ? quirks : NULL;
}

/* "smbus-only" allows bytes and words; with "smbus-blocks" also blocks of 32 bytes. */
static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	bus->board = sim_board_of(dev);
	if (IS_ERR(bus->board))
		return PTR_ERR(bus->board);
	if (device_property_read_u32(dev, "clock-frequency", &bus->hz))
		bus->hz = I2C_MAX_STANDARD_MODE_FREQ;

	bus->adapter.algo = &i2c_algorithm;
	bus->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	if (device_property_present(dev, "smbus-only")) {
		bus->adapter.algo = &smbus_algorithm;
		bus->functionality = I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA;
		if (device_property_present(dev, "smbus-blocks"))
			bus->functionality |= I2C_FUNC_SMBUS_I2C_BLOCK;
	}
	bus->adapter.quirks = sim_i2c_quirks(dev, &bus->quirks);
	bus->adapter.owner = THIS_MODULE;
	strscpy(bus->adapter.name, "bq-sim", sizeof(bus->adapter.name));
	bus->gone_in_sleep = device_property_present(dev, "gone-in-sleep");
	platform_set_drvdata(pdev, bus);
	ret = sim_i2c_add(dev, bus);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, sim_i2c_del, &bus->adapter);
}

static const struct of_device_id sim_i2c_ids[] = {
	{ .compatible = "bq-power,sim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_ids);

static struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "bq-sim-i2c",
		.of_match_table = sim_i2c_ids,
		.pm = pm_sleep_ptr(&sim_i2c_pm),
	},
};
module_platform_driver(sim_i2c_driver);

MODULE_DESCRIPTION("Simulated I2C adapter for the bq-power tests");
MODULE_LICENSE("GPL");
