// SPDX-License-Identifier: GPL-2.0-only
/* HDQ's pulses as characters on a serial port. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "../common/compat.h"
#include "hdq_uart.h"

/*
 * A bit lasts 17.4 us. The parity bit, which is high in both characters, stands in
 * for the second stop bit that serdev cannot ask for: it stretches a frame to 191 us.
 */
#define HDQ_BAUD		57600
#define HDQ_FRAME_US		191
#define HDQ_CHAR_ONE		0xfe	/* low for 35 us */
#define HDQ_CHAR_ZERO		0xe0	/* low for 104 us */
/* Faster, a frame is shorter than HDQ's 190 us. Slower, it runs into a gauge's next pulse. */
#define HDQ_BAUD_MAX		57890
#define HDQ_BAUD_MIN		55300

/* Low for 520 us. A gauge that is sending can miss a break of less than 380 us. */
#define HDQ_BREAK_BAUD		19200
#define HDQ_BREAK_BAUD_MAX	26000
#define HDQ_CHAR_BREAK		0x00
#define HDQ_RECOVERY_US		50

/* Characters come through a work item of the tty layer, which a busy system delays. */
#define HDQ_ECHO_MS		50
#define HDQ_REPLY_MS		20
#define HDQ_SPEED_MIN_ROUNDS	4
#define HDQ_SPEED_MAX_ROUNDS	128

static bq_serdev_count hdq_line_receive_buf(struct serdev_device *serdev, const u8 *data,
					    size_t count)
{
	struct hdq_line *line = serdev_device_get_drvdata(serdev);
	size_t i;

	spin_lock(&line->lock);
	for (i = 0; i < count && line->received <= sizeof(line->rx); i++, line->received++)
		if (line->received < sizeof(line->rx))
			line->rx[line->received] = data[i];
	spin_unlock(&line->lock);
	wake_up(&line->wait);
	return count;
}

static const struct serdev_device_ops hdq_line_ops = {
	.receive_buf = hdq_line_receive_buf,
};

static unsigned int hdq_line_received(struct hdq_line *line)
{
	unsigned int received;

	spin_lock(&line->lock);
	received = line->received;
	spin_unlock(&line->lock);
	return received;
}

/* Whether nothing has come but echoes and replies. A pack's contacts bounce, for one. */
bool hdq_line_was_quiet(struct hdq_line *line)
{
	return hdq_line_received(line) == line->expected;
}

/* Returns whether @count more characters came in time. */
static bool hdq_line_expect(struct hdq_line *line, unsigned int count, unsigned int ms)
{
	line->expected += count;
	return wait_event_timeout(line->wait, hdq_line_received(line) >= line->expected,
				  msecs_to_jiffies(ms));
}

static int hdq_line_write(struct hdq_line *line, const u8 *chars, unsigned int count)
{
	spin_lock(&line->lock);
	line->received = 0;
	spin_unlock(&line->lock);
	line->expected = 0;

	if (serdev_device_write_buf(line->serdev, chars, count) != count ||
	    !hdq_line_expect(line, count, HDQ_ECHO_MS)) {
		/* What is still queued must not go out later, or at another speed. */
		serdev_device_write_flush(line->serdev);
		return hdq_line_received(line) ? -EIO : -ETIMEDOUT;
	}
	return memcmp(line->rx, chars, count) ? -EIO : 0;
}

int hdq_line_break(struct hdq_line *line)
{
	static const u8 pulse = HDQ_CHAR_BREAK;
	int ret;

	serdev_device_set_baudrate(line->serdev, HDQ_BREAK_BAUD);
	ret = hdq_line_write(line, &pulse, 1);
	/* The echo can come as early as the middle of the stop bit. */
	usleep_range(HDQ_RECOVERY_US, 2 * HDQ_RECOVERY_US);
	serdev_device_set_baudrate(line->serdev, HDQ_BAUD);
	return ret ?: (hdq_line_was_quiet(line) ? 0 : -EIO);
}

int hdq_line_send(struct hdq_line *line, u8 byte)
{
	u8 chars[BITS_PER_BYTE];
	unsigned int i;

	for (i = 0; i < BITS_PER_BYTE; i++)
		chars[i] = byte & BIT(i) ? HDQ_CHAR_ONE : HDQ_CHAR_ZERO;
	return hdq_line_write(line, chars, sizeof(chars));
}

/* A gauge holds the line for 32 to 50 us to send a 1, and for 80 to 145 us to send a 0. */
static int hdq_bit_of(u8 character)
{
	switch (character) {
	case 0xfe:
	case 0xfc:
		return 1;
	case 0xf8:
	case 0xf0:
	case 0xe0:
	case 0xc0:
	case 0x80:
		return 0;
	default:
		return -EIO;
	}
}

int hdq_line_receive(struct hdq_line *line)
{
	int i, bit, byte = 0;

	if (line->expected != BITS_PER_BYTE)
		return -EIO;
	if (!hdq_line_expect(line, BITS_PER_BYTE, HDQ_REPLY_MS))
		return hdq_line_received(line) == BITS_PER_BYTE ? -ENXIO : -EIO;
	if (!hdq_line_was_quiet(line))
		return -EIO;

	for (i = 0; i < BITS_PER_BYTE; i++) {
		bit = hdq_bit_of(line->rx[BITS_PER_BYTE + i]);
		if (bit < 0)
			return bit;
		byte |= bit << i;
	}
	return byte;
}

/* Lowers *@us to the time until the echo of @count zeros. Fewer than 8 are no command. */
static int hdq_line_time(struct hdq_line *line, unsigned int count, int *us)
{
	u8 chars[BITS_PER_BYTE];
	ktime_t start;
	int ret;

	memset(chars, HDQ_CHAR_ZERO, sizeof(chars));
	ret = hdq_line_break(line);
	start = ktime_get();
	ret = ret ?: hdq_line_write(line, chars, count);
	*us = min_t(s64, *us, ktime_us_delta(ktime_get(), start));
	return ret;
}

/*
 * The tty layer reports the rate that was asked for, whatever the port made of it.
 * So the echo is timed, which shows a rate that is off by a quarter or more.
 */
int hdq_line_check_speed(struct hdq_line *line)
{
	int round, seven = INT_MAX, one = INT_MAX;

	/*
	 * Latency only adds time, and a constant one drops out of the difference. That of
	 * a busy system is not constant, so a port is slow only if it never seems otherwise.
	 */
	for (round = 1; round <= HDQ_SPEED_MAX_ROUNDS; round++) {
		/* A faulty line says nothing about the port. */
		if (hdq_line_time(line, 1, &one) || hdq_line_time(line, 7, &seven))
			return 0;
		if (round < HDQ_SPEED_MIN_ROUNDS)
			continue;
		if (seven < 6 * HDQ_FRAME_US)
			break;
		if (seven - one <= 8 * HDQ_FRAME_US)
			return 0;
	}
	return dev_err_probe(&line->serdev->dev, -EINVAL,
			     "%pOF cannot do %d baud: a character takes %d us, not %d\n",
			     line->serdev->ctrl->dev.of_node, HDQ_BAUD, (seven - one) / 6,
			     HDQ_FRAME_US);
}

static int hdq_line_try_baud(struct serdev_device *serdev, unsigned int baud, unsigned int low,
			     unsigned int high)
{
	unsigned int got = serdev_device_set_baudrate(serdev, baud);

	if (got >= low && got <= high)
		return 0;
	return dev_err_probe(&serdev->dev, -EINVAL, "%pOF cannot do %u baud: it gives %u\n",
			     serdev->ctrl->dev.of_node, baud, got);
}

int devm_hdq_line_open(struct hdq_line *line, struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int ret;

	line->serdev = serdev;
	init_waitqueue_head(&line->wait);
	spin_lock_init(&line->lock);
	serdev_device_set_drvdata(serdev, line);
	serdev_device_set_client_ops(serdev, &hdq_line_ops);

	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");
	serdev_device_set_flow_control(serdev, false);
	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_EVEN);
	if (ret)
		return dev_err_probe(dev, ret, "%pOF cannot send a parity bit\n",
				     serdev->ctrl->dev.of_node);
	return hdq_line_try_baud(serdev, HDQ_BREAK_BAUD, 1, HDQ_BREAK_BAUD_MAX) ?:
	       hdq_line_try_baud(serdev, HDQ_BAUD, HDQ_BAUD_MIN, HDQ_BAUD_MAX);
}
