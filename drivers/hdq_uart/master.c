// SPDX-License-Identifier: GPL-2.0-only
/* A w1 master that speaks HDQ on a serial port. The w1 core serialises its callbacks. */

#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../common/hdq.h"
#include "hdq_uart.h"

/* After a longer pause the pack may be another one, so a break is sent first. */
#define HDQ_PAUSE_MS	100
/*
 * The slave's serial number is "HDQ" in ASCII plus the port's number, since w1 needs each
 * slave's name to be unique.
 */
#define HDQ_SERIAL	0x484451000000ULL
/* A w1 ID is a family byte and six bytes of serial number, followed by their CRC. */
#define HDQ_ID_BYTES	7

static u8 w1_id = 0x01;
module_param(w1_id, byte, 0444);
MODULE_PARM_DESC(w1_id, "The w1 family that the gauge is reported with (default 1)");

enum hdq_next {
	HDQ_COMMAND,
	HDQ_DATA,	/* the data byte of a write */
	HDQ_REPLY,	/* the gauge's reply to a read */
};

/**
 * struct hdq_uart - one port
 * @line: the serial port
 * @master: the bus master that is registered with w1
 * @next: the kind of byte that the protocol expects next
 * @err: the error that may have put the gauge out of step; cleared by a break that works
 * @faulty: a faulty line has been logged, and no break has worked since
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

	/* A missing echo means a faulty line. A wrong one may be noise, and proves nothing. */
	faulty = hdq->faulty;
	if (hdq->err == -ETIMEDOUT)
		faulty = true;
	else if (!hdq->err)
		faulty = false;

	if (faulty && !hdq->faulty)
		dev_warn_ratelimited(dev, "no echo: the HDQ line is shorted, or does not join TX and RX\n");
	else if (hdq->faulty && !faulty)
		dev_info_ratelimited(dev, "the HDQ line works again\n");
	hdq->faulty = faulty;
	return !!hdq->err;
}

/* Return whether the gauge may be out of step, so that a command needs a break first. */
static bool hdq_uart_needs_break(struct hdq_uart *hdq)
{
	if (hdq->err || hdq->next != HDQ_COMMAND)
		return true;
	if (!hdq_line_was_quiet(&hdq->line))
		return true;
	return ktime_ms_delta(ktime_get_boottime(), hdq->used_at) > HDQ_PAUSE_MS;
}

static void hdq_uart_write_byte(void *dev, u8 byte)
{
	struct hdq_uart *hdq = to_hdq_uart(dev);

	if (hdq->next == HDQ_DATA) {
		hdq->next = HDQ_COMMAND;
		if (!hdq->err && !hdq_line_was_quiet(&hdq->line))
			hdq->err = -EIO;
	} else {
		/* The master sends the break itself, because some slaves' drivers never do. */
		if (hdq_uart_needs_break(hdq))
			hdq_uart_reset_bus(dev);
		hdq->next = byte & HDQ_COMMAND_WRITE ? HDQ_DATA : HDQ_REPLY;
		hdq->used_at = ktime_get_boottime();
	}

	/* Nothing is sent after an error, since a data byte could then land in any register. */
	if (!hdq->err)
		hdq->err = hdq_line_send(&hdq->line, byte);
}

/*
 * Return the number of bytes read: 1, since an HDQ command has one byte of reply, or 0 on
 * failure. No other read callback of w1 can report a failure.
 */
static u8 hdq_uart_read_block(void *dev, u8 *buf, int len)
{
	struct hdq_uart *hdq = to_hdq_uart(dev);
	int ret;

	if (len < 1 || hdq->next != HDQ_REPLY)
		return 0;
	hdq->next = HDQ_COMMAND;
	if (hdq->err)
		return 0;

	ret = hdq_line_receive(&hdq->line);
	if (ret < 0) {
		hdq->err = ret;
		return 0;
	}
	*buf = ret;
	return 1;
}

/* A failed read gives 0xff, as an idle line does, which is what the slaves' drivers look for. */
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
	u64 crc = w1_calc_crc8((u8 *)&bytes, HDQ_ID_BYTES);

	found(master, crc << (HDQ_ID_BYTES * BITS_PER_BYTE) | id);
	/* Stop the searches, or w1 would wake every ten seconds to find the same slave. */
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

	/*
	 * Read register 0, which every HDQ gauge has. A reply proves that the port's speed
	 * is right; without one, the speed has to be measured.
	 */
	hdq_uart_reset_bus(dev);
	hdq_uart_write_byte(dev, 0);
	if (!hdq_uart_read_block(dev, &byte, 1)) {
		ret = hdq_line_check_speed(&hdq->line);
		if (ret)
			return ret;
	}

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
