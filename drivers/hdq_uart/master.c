// SPDX-License-Identifier: GPL-2.0-only
/* A w1 master that speaks HDQ on a serial port. The w1 core serialises its callbacks. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/module.h>

#include "hdq_uart.h"

/*
 * If the line has been idle for longer than this, the pack may have been swapped, so a break is
 * sent before the next command.
 */
#define HDQ_PAUSE_MS	100
/* Noise can garble a command or two. This many in a row mean that the line is faulty. */
#define HDQ_GARBLED_MAX	3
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

static struct hdq_uart *to_hdq_uart(void *data)
{
	return container_of(data, struct hdq_uart, slot);
}

/* Record the result of using the line, and log a fault of the line once. */
static void hdq_uart_record(struct hdq_uart *hdq, int err)
{
	hdq->err = err;
	hdq->used_at = ktime_get_boottime();
	if (hdq->faulty)
		return;

	if (err == -ETIMEDOUT) {
		dev_warn_ratelimited(hdq->line.dev, "no echo: the HDQ line is shorted, or does not join TX and RX\n");
		hdq->faulty = true;
	} else if (err == -EIO && ++hdq->garbled >= HDQ_GARBLED_MAX) {
		hdq_line_log_characters(&hdq->line);
		hdq->faulty = true;
	}
}

/* Clear the fault after a read that got a clean reply, or no reply from an empty slot. */
static void hdq_uart_line_works(struct hdq_uart *hdq)
{
	if (hdq->faulty)
		dev_info_ratelimited(hdq->line.dev, "the HDQ line works again\n");
	hdq->faulty = false;
	hdq->garbled = 0;
}

static u8 hdq_uart_reset_bus(void *data)
{
	struct hdq_uart *hdq = to_hdq_uart(data);

	hdq->next = HDQ_COMMAND;
	hdq_uart_record(hdq, hdq_line_break(&hdq->line));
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

static void hdq_uart_write_byte(void *data, u8 byte)
{
	struct hdq_uart *hdq = to_hdq_uart(data);

	if (hdq->next == HDQ_DATA) {
		hdq->next = HDQ_COMMAND;
		if (!hdq->err && !hdq_line_was_quiet(&hdq->line))
			hdq_uart_record(hdq, -EIO);
	} else {
		/* The master sends the break itself, because some slaves' drivers never do. */
		if (hdq_uart_needs_break(hdq))
			hdq_uart_reset_bus(data);
		hdq->next = byte & HDQ_COMMAND_WRITE ? HDQ_DATA : HDQ_REPLY;
	}

	/* Nothing is sent after an error, since a data byte could then land in any register. */
	if (!hdq->err)
		hdq_uart_record(hdq, hdq_line_send(&hdq->line, byte, BITS_PER_BYTE));
}

/*
 * Return the number of bytes read: 1, since an HDQ command has one byte of reply, or 0 on
 * failure. No other read callback of w1 can report a failure.
 */
static u8 hdq_uart_read_block(void *data, u8 *buf, int len)
{
	struct hdq_uart *hdq = to_hdq_uart(data);
	int ret;

	if (len < 1 || hdq->next != HDQ_REPLY)
		return 0;
	hdq->next = HDQ_COMMAND;
	if (hdq->err)
		return 0;

	ret = hdq_line_receive(&hdq->line);
	hdq_uart_record(hdq, min(ret, 0));
	if (ret != -EIO)
		hdq_uart_line_works(hdq);
	if (ret < 0)
		return 0;
	*buf = ret;
	return 1;
}

/* A failed read gives 0xff, as an idle line does, which is what the slaves' drivers look for. */
static u8 hdq_uart_read_byte(void *data)
{
	u8 byte;

	return hdq_uart_read_block(data, &byte, 1) ? byte : U8_MAX;
}

/*
 * HDQ has no search, so always report one slave with a made-up ID. The slave stands for the
 * battery slot, and exists whether or not a pack is in the slot.
 */
static void hdq_uart_search(void *data, struct w1_master *master, u8 type,
			    w1_slave_found_callback found)
{
	u64 id = (HDQ_SERIAL + to_hdq_uart(data)->number) << BITS_PER_BYTE | w1_id;
	__le64 bytes = cpu_to_le64(id);
	u64 crc = w1_calc_crc8((u8 *)&bytes, HDQ_ID_BYTES);

	found(master, crc << (HDQ_ID_BYTES * BITS_PER_BYTE) | id);
	/* Stop the searches, or w1 would wake every ten seconds to find the same slave. */
	if (master->slave_count && master->search_count < 0)
		master->search_count = 0;
}

/**
 * hdq_uart_register() - set up an open port, and offer it to w1
 * @hdq: the master, with its line, slot and number filled in
 * @wanted_baud: the rate that the board asks for, or 0
 *
 * Return: 0, or a negative error after logging its cause.
 */
int hdq_uart_register(struct hdq_uart *hdq, unsigned int wanted_baud)
{
	int ret;

	if (!w1_id)
		return dev_err_probe(hdq->line.dev, -EINVAL, "w1_id must be 1 to 255\n");
	ret = hdq_frame_choose(&hdq->line, wanted_baud);
	if (ret)
		return ret;

	/*
	 * Read register 0 once, so that a line without echo is logged now, even if no driver
	 * ever binds to the slave.
	 */
	hdq_uart_reset_bus(&hdq->slot);
	hdq_uart_write_byte(&hdq->slot, 0);
	hdq_uart_read_byte(&hdq->slot);

	hdq->master = (struct w1_bus_master) {
		.data = &hdq->slot,
		.dev_id = HDQ_UART_DEV_ID,
		.reset_bus = hdq_uart_reset_bus,
		.write_byte = hdq_uart_write_byte,
		.read_byte = hdq_uart_read_byte,
		.read_block = hdq_uart_read_block,
		.search = hdq_uart_search,
	};
	ret = w1_add_master_device(&hdq->master);
	if (ret)
		return dev_err_probe(hdq->line.dev, ret, "cannot register the w1 master\n");
	return 0;
}
EXPORT_SYMBOL_GPL(hdq_uart_register);

void hdq_uart_unregister(struct hdq_uart *hdq)
{
	w1_remove_master_device(&hdq->master);
}
EXPORT_SYMBOL_GPL(hdq_uart_unregister);
