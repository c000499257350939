// SPDX-License-Identifier: GPL-2.0-only
/* A w1 master that speaks HDQ on a serial port. The w1 core serialises its callbacks. */

#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../common/hdq.h"
#include "hdq_uart.h"

#define HDQ_WRITE	BIT(7)
/* After a longer pause the pack may be another one. */
#define HDQ_PAUSE_MS	100
/* "HDQ". The port's number is added, since w1 needs a slave's name to be unique. */
#define HDQ_SERIAL	0x484451000000ULL

static u8 w1_id = 0x01;
module_param(w1_id, byte, 0444);
MODULE_PARM_DESC(w1_id, "The w1 family that the gauge is reported with (default 1)");

enum hdq_next {
	HDQ_COMMAND,
	HDQ_DATA,	/* of a write */
	HDQ_REPLY,	/* to a read */
};

/**
 * struct hdq_uart - one port
 * @line: the wire
 * @master: what w1 was given
 * @next: what the protocol has next
 * @err: why the gauge may be out of step, until a break has worked
 * @faulty: the log says that the line is
 * @used_at: boot time of the last break or command
 */
struct hdq_uart {
	struct hdq_line line;
	struct w1_bus_master master;
	enum hdq_next next;
	int err;
	bool faulty;
	ktime_t used_at;
};

static struct hdq_uart *to_hdq_uart(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct hdq_uart, line);
}

static u8 hdq_uart_reset_bus(void *data)
{
	struct device *dev = data;
	struct hdq_uart *hdq = to_hdq_uart(dev);
	bool faulty;

	hdq->err = hdq_line_break(&hdq->line);
	hdq->next = HDQ_COMMAND;
	hdq->used_at = ktime_get_boottime();

	faulty = hdq->err == -ETIMEDOUT || (hdq->err && hdq->faulty);
	if (faulty && !hdq->faulty)
		dev_warn_ratelimited(dev, "no echo: the HDQ line is shorted, or does not join TX and RX\n");
	else if (hdq->faulty && !faulty)
		dev_info_ratelimited(dev, "the HDQ line works again\n");
	hdq->faulty = faulty;
	return !!hdq->err;
}

static void hdq_uart_write_byte(void *dev, u8 byte)
{
	struct hdq_uart *hdq = to_hdq_uart(dev);

	if (hdq->next == HDQ_DATA) {
		hdq->next = HDQ_COMMAND;
		if (!hdq->err && !hdq_line_was_quiet(&hdq->line))
			hdq->err = -EIO;
	} else {
		/* Here, because some slaves' drivers never send a break. */
		if (hdq->err || hdq->next != HDQ_COMMAND || !hdq_line_was_quiet(&hdq->line) ||
		    ktime_ms_delta(ktime_get_boottime(), hdq->used_at) > HDQ_PAUSE_MS)
			hdq_uart_reset_bus(dev);
		hdq->next = byte & HDQ_WRITE ? HDQ_DATA : HDQ_REPLY;
		hdq->used_at = ktime_get_boottime();
	}

	/* After a disturbed command, the data could land in any register. */
	if (!hdq->err)
		hdq->err = hdq_line_send(&hdq->line, byte);
}

/* The one read of w1 that can fail: it returns 0 then. A command has one byte of reply. */
static u8 hdq_uart_read_block(void *dev, u8 *buf, int len)
{
	struct hdq_uart *hdq = to_hdq_uart(dev);
	int ret;

	if (len < 1 || hdq->next != HDQ_REPLY)
		return 0;
	hdq->next = HDQ_COMMAND;
	ret = hdq->err ?: hdq_line_receive(&hdq->line);
	if (ret < 0) {
		hdq->err = ret;
		return 0;
	}
	*buf = ret;
	return 1;
}

/* A failure reads as an idle line does, which is what the slaves' drivers look for. */
static u8 hdq_uart_read_byte(void *dev)
{
	u8 byte;

	return hdq_uart_read_block(dev, &byte, 1) ? byte : U8_MAX;
}

/* HDQ has no search. The slave stands for the slot, with or without a pack. */
static void hdq_uart_search(void *dev, struct w1_master *master, u8 type,
			    w1_slave_found_callback found)
{
	u64 id = (HDQ_SERIAL + to_serdev_device(dev)->ctrl->nr) << BITS_PER_BYTE | w1_id;
	__le64 bytes = cpu_to_le64(id);

	found(master, (u64)w1_calc_crc8((u8 *)&bytes, 7) << 56 | id);
	/* By default w1 would wake every ten seconds to be told the same. */
	if (master->slave_count && master->search_count < 0)
		master->search_count = 0;
}

static void hdq_uart_unregister(void *master)
{
	w1_remove_master_device(master);
}

static int hdq_uart_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct hdq_uart *hdq;
	int ret;
	u8 byte;

	if (!w1_id)
		return dev_err_probe(dev, -EINVAL, "w1_id must be 1 to 255\n");
	hdq = devm_kzalloc(dev, sizeof(*hdq), GFP_KERNEL);
	if (!hdq)
		return -ENOMEM;
	ret = devm_hdq_line_open(&hdq->line, serdev);
	if (ret)
		return ret;

	/* Every HDQ gauge has a register 0. One that answers proves the port's speed. */
	hdq_uart_reset_bus(dev);
	hdq_uart_write_byte(dev, 0);
	ret = hdq_uart_read_block(dev, &byte, 1) ? 0 : hdq_line_check_speed(&hdq->line);
	if (ret)
		return ret;

	hdq->master = (struct w1_bus_master) {
		.data = dev,
		.dev_id = HDQ_UART_DEV_ID,
		.reset_bus = hdq_uart_reset_bus,
		.write_byte = hdq_uart_write_byte,
		.read_byte = hdq_uart_read_byte,
		.read_block = hdq_uart_read_block,
		.search = hdq_uart_search,
	};
	ret = w1_add_master_device(&hdq->master);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the w1 master\n");
	return devm_add_action_or_reset(dev, hdq_uart_unregister, &hdq->master);
}

static const struct of_device_id hdq_uart_of_match[] = {
	{ .compatible = "ti,hdq-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, hdq_uart_of_match);

static struct serdev_device_driver hdq_uart_driver = {
	.driver = {
		.name = "hdq-uart",
		.of_match_table = hdq_uart_of_match,
	},
	.probe = hdq_uart_probe,
};
module_serdev_device_driver(hdq_uart_driver);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("HDQ master on a serial port");
MODULE_LICENSE("GPL");
