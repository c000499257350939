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
/*
 * Above this range, a frame is shorter than the 190 us of t(CYCH). Below it, a frame runs
 * into the gauge's next pulse, which can come after the 190 us of t(CYCD).
 */
#define HDQ_BAUD_MAX		57890
#define HDQ_BAUD_MIN		55300

/*
 * A break holds the line low for 520 us. A gauge that is sending can miss a short one, so
 * it should last twice t(B), or 380 us ("Communicating with the bq26501").
 */
#define HDQ_BREAK_BAUD		19200
#define HDQ_BREAK_BAUD_MAX	26000
#define HDQ_CHAR_BREAK		0x00
/* After a break, the line must be high for the 40 us of t(BR). */
#define HDQ_RECOVERY_US		50

/* Characters come through a work item of the tty layer, which a busy system delays. */
#define HDQ_ECHO_MS		50
#define HDQ_REPLY_MS		20

/* The speed check times a short and a long burst. Both are too short to be a command. */
#define HDQ_SHORT_BURST		1
#define HDQ_LONG_BURST		7
#define HDQ_EXTRA_FRAMES	(HDQ_LONG_BURST - HDQ_SHORT_BURST)
/* The long burst's extra frames should take the first time, and may take the second. */
#define HDQ_EXTRA_US		(HDQ_EXTRA_FRAMES * HDQ_FRAME_US)
#define HDQ_EXTRA_MAX_US	(HDQ_EXTRA_US * 4 / 3)
#define HDQ_SPEED_MIN_ROUNDS	4
#define HDQ_SPEED_MAX_ROUNDS	128

static bq_serdev_count hdq_line_receive_buf(struct serdev_device *serdev, const u8 *data,
					    size_t count)
{
	struct hdq_line *line = serdev_device_get_drvdata(serdev);
	size_t i;

	spin_lock(&line->lock);
	/* One character more than fits is counted, so that an overflow can be seen. */
	for (i = 0; i < count && line->received <= sizeof(line->rx); i++) {
		if (line->received < sizeof(line->rx))
			line->rx[line->received] = data[i];
		line->received++;
	}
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

/* Return whether only echoes and replies have come, and no noise such as contact bounce. */
bool hdq_line_was_quiet(struct hdq_line *line)
{
	return hdq_line_received(line) == line->expected;
}

/* Wait up to @ms for @count more characters, and return whether they came. */
static bool hdq_line_expect(struct hdq_line *line, unsigned int count, unsigned int ms)
{
	line->expected += count;
	return wait_event_timeout(line->wait, hdq_line_received(line) >= line->expected,
				  msecs_to_jiffies(ms));
}

/* Send @chars, and check their echo. */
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
	/* The echo can come in the middle of the stop bit, before the line has recovered. */
	usleep_range(HDQ_RECOVERY_US, 2 * HDQ_RECOVERY_US);
	serdev_device_set_baudrate(line->serdev, HDQ_BAUD);
	if (ret)
		return ret;
	return hdq_line_was_quiet(line) ? 0 : -EIO;
}

int hdq_line_send(struct hdq_line *line, u8 byte)
{
	u8 chars[BITS_PER_BYTE];
	unsigned int i;

	for (i = 0; i < BITS_PER_BYTE; i++)
		chars[i] = byte & BIT(i) ? HDQ_CHAR_ONE : HDQ_CHAR_ZERO;
	return hdq_line_write(line, chars, sizeof(chars));
}

/*
 * A gauge holds the line low for 32 to 50 us to send a 1, and for 80 to 145 us to send a
 * 0: t(DW1) and t(DW0). The longer the pulse, the more low bits of the character are 0.
 */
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

	/* A reply can only follow the echo of exactly one byte. */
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

/* Time the echo of @count HDQ zeros, and keep the shortest time so far in *@best_us. */
static int hdq_line_time(struct hdq_line *line, unsigned int count, int *best_us)
{
	u8 chars[BITS_PER_BYTE];
	ktime_t start;
	int ret;

	memset(chars, HDQ_CHAR_ZERO, sizeof(chars));
	ret = hdq_line_break(line);
	if (ret)
		return ret;

	start = ktime_get();
	ret = hdq_line_write(line, chars, count);
	if (ret)
		return ret;
	*best_us = min_t(s64, *best_us, ktime_us_delta(ktime_get(), start));
	return 0;
}

/*
 * The tty layer reports the rate that was asked for, whatever the port made of it.
 * So the echo is timed, which shows a rate that is off by a quarter or more.
 */
int hdq_line_check_speed(struct hdq_line *line)
{
	int round, short_us = INT_MAX, long_us = INT_MAX;

	/*
	 * A constant latency drops out of the difference between the two bursts. A busy
	 * system's latency varies but only adds time, so a port counts as slow only if it
	 * seems slow in every round.
	 */
	for (round = 1; round <= HDQ_SPEED_MAX_ROUNDS; round++) {
		/* A faulty line says nothing about the port. */
		if (hdq_line_time(line, HDQ_SHORT_BURST, &short_us) ||
		    hdq_line_time(line, HDQ_LONG_BURST, &long_us))
			return 0;
		if (round < HDQ_SPEED_MIN_ROUNDS)
			continue;
		/* No latency can explain an echo that comes too soon: the port is too fast. */
		if (long_us < HDQ_EXTRA_US)
			break;
		if (long_us - short_us <= HDQ_EXTRA_MAX_US)
			return 0;
	}
	return dev_err_probe(&line->serdev->dev, -EINVAL,
			     "%pOF cannot do %d baud: a character takes %d us, not %d\n",
			     line->serdev->ctrl->dev.of_node, HDQ_BAUD,
			     (long_us - short_us) / HDQ_EXTRA_FRAMES, HDQ_FRAME_US);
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

	ret = hdq_line_try_baud(serdev, HDQ_BREAK_BAUD, 1, HDQ_BREAK_BAUD_MAX);
	if (ret)
		return ret;
	return hdq_line_try_baud(serdev, HDQ_BAUD, HDQ_BAUD_MIN, HDQ_BAUD_MAX);
}
