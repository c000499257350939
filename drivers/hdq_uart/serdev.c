// SPDX-License-Identifier: GPL-2.0-only
/* The HDQ master on a serial port that the device tree describes. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "../common/compat.h"
#include "hdq_uart.h"

static int hdq_serdev_write(struct hdq_line *line, const u8 *chars, unsigned int count)
{
	return serdev_device_write_buf(to_serdev_device(line->dev), chars, count);
}

static int hdq_serdev_flush(struct hdq_line *line)
{
	serdev_device_write_flush(to_serdev_device(line->dev));
	return 0;
}

static unsigned int hdq_serdev_set_baud(struct hdq_line *line, unsigned int baud)
{
	return serdev_device_set_baudrate(to_serdev_device(line->dev), baud);
}

static bool hdq_serdev_set_extra_bit(struct hdq_line *line, enum hdq_extra_bit bit)
{
	struct serdev_device *serdev = to_serdev_device(line->dev);

	switch (bit) {
	case HDQ_NO_EXTRA_BIT:
		return !serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	case HDQ_PARITY_BIT:
		return !serdev_device_set_parity(serdev, SERDEV_PARITY_EVEN);
	default:
		return false;
	}
}

static const struct hdq_line_ops hdq_serdev_line_ops = {
	.write = hdq_serdev_write,
	.flush = hdq_serdev_flush,
	.set_baud = hdq_serdev_set_baud,
	.set_extra_bit = hdq_serdev_set_extra_bit,
};

static bq_serdev_count hdq_serdev_receive_buf(struct serdev_device *serdev, const u8 *chars,
					      size_t count)
{
	struct hdq_uart *hdq = serdev_device_get_drvdata(serdev);

	hdq_line_input(&hdq->line, chars, count);
	return count;
}

static const struct serdev_device_ops hdq_serdev_ops = {
	.receive_buf = hdq_serdev_receive_buf,
};

static void hdq_serdev_unregister(void *hdq)
{
	hdq_uart_unregister(hdq);
}

static int hdq_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct hdq_uart *hdq;
	const char *name;
	u32 baud = 0;
	int ret;

	if (device_property_present(dev, "current-speed") &&
	    device_property_read_u32(dev, "current-speed", &baud))
		return dev_err_probe(dev, -EINVAL, "current-speed must be a number\n");

	hdq = devm_kzalloc(dev, sizeof(*hdq), GFP_KERNEL);
	name = devm_kasprintf(dev, GFP_KERNEL, "%pOF", serdev->ctrl->dev.of_node);
	if (!hdq || !name)
		return -ENOMEM;
	hdq_line_init(&hdq->line, &hdq_serdev_line_ops, dev, name);
	hdq->slot.node = dev->of_node;
	hdq->number = serdev->ctrl->nr;

	serdev_device_set_drvdata(serdev, hdq);
	serdev_device_set_client_ops(serdev, &hdq_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");
	serdev_device_set_flow_control(serdev, false);

	ret = hdq_uart_register(hdq, baud);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, hdq_serdev_unregister, hdq);
}

static const struct of_device_id hdq_serdev_of_match[] = {
	{ .compatible = "ti,hdq-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, hdq_serdev_of_match);

static struct serdev_device_driver hdq_serdev_driver = {
	.driver = {
		.name = "hdq-uart",
		.of_match_table = hdq_serdev_of_match,
	},
	.probe = hdq_serdev_probe,
};
module_serdev_device_driver(hdq_serdev_driver);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("HDQ master on a serial port");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
