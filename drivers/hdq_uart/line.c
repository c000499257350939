// SPDX-License-Identifier: GPL-2.0-only
/* HDQ's pulses as characters on a serial port. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "hdq_uart.h"

/* At the rates that frame.c allows, a 1 is low for 35 to 40 us and a 0 for 104 to 120 us. */
#define HDQ_CHAR_ONE		0xfe
#define HDQ_CHAR_ZERO		0xe0
#define HDQ_CHAR_BREAK		0x00
/* After a break, the line must be high for the 40 us of t(BR). */
#define HDQ_RECOVERY_US		50

/*
 * The time to wait for an echo or a reply. USB adapters and polled DMA hand characters over up
 * to 50 ms late. The other 25 ms cover the characters' time on the line, and the rounding to
 * jiffies.
 */
#define HDQ_WAIT_MS		75
/* A line that is still noisy after this many waits gets its break anyway. */
#define HDQ_QUIET_TRIES		3

void hdq_line_init(struct hdq_line *line, const struct hdq_line_ops *ops, struct device *dev,
		   const char *name)
{
	line->ops = ops;
	line->dev = dev;
	line->name = name;
	init_waitqueue_head(&line->wait);
	spin_lock_init(&line->lock);
}
EXPORT_SYMBOL_GPL(hdq_line_init);

/* Take characters that the port has received. The caller must be in process context. */
void hdq_line_input(struct hdq_line *line, const u8 *chars, size_t count)
{
	size_t i;

	spin_lock(&line->lock);
	/* One character more than fits is counted, so that an overflow can be seen. */
	for (i = 0; i < count && line->received <= sizeof(line->rx); i++) {
		if (line->received < sizeof(line->rx))
			line->rx[line->received] = chars[i];
		line->received++;
	}
	spin_unlock(&line->lock);
	wake_up(&line->wait);
}
EXPORT_SYMBOL_GPL(hdq_line_input);

static unsigned int hdq_line_received(struct hdq_line *line)
{
	unsigned int received;

	spin_lock(&line->lock);
	received = line->received;
	spin_unlock(&line->lock);
	return received;
}

static void hdq_line_forget_input(struct hdq_line *line)
{
	spin_lock(&line->lock);
	line->received = 0;
	spin_unlock(&line->lock);
	line->expected = 0;
}

/* Return whether only echoes and replies have come, and no noise such as contact bounce. */
bool hdq_line_was_quiet(struct hdq_line *line)
{
	return hdq_line_received(line) == line->expected;
}

void hdq_line_log_characters(struct hdq_line *line)
{
	int received = min_t(int, hdq_line_received(line), sizeof(line->rx));

	dev_warn_ratelimited(line->dev, "the HDQ line is faulty: sent %*ph, received %*ph; check its pull-up and its levels\n",
			     line->sent, line->tx, received, line->rx);
}

/* Wait for @count more characters, and return whether they came. */
static bool hdq_line_expect(struct hdq_line *line, unsigned int count)
{
	line->expected += count;
	return wait_event_timeout(line->wait, hdq_line_received(line) >= line->expected,
				  msecs_to_jiffies(HDQ_WAIT_MS));
}

static int hdq_line_garbled(struct hdq_line *line)
{
	line->disturbed = true;
	return -EIO;
}

/* Send the first @count characters of @line->tx, and check their echo. */
static int hdq_line_write(struct hdq_line *line, unsigned int count)
{
	int ret;

	hdq_line_forget_input(line);
	line->sent = count;
	ret = line->ops->write(line, line->tx, count);
	if (ret < 0)
		return ret;

	if (ret != count || !hdq_line_expect(line, count)) {
		/* What is still queued must not go out later, or at another speed. */
		ret = line->ops->flush(line);
		if (ret)
			return ret;
		return hdq_line_received(line) ? hdq_line_garbled(line) : -ETIMEDOUT;
	}
	if (memcmp(line->rx, line->tx, count))
		return hdq_line_garbled(line);
	return 0;
}

/*
 * After a wrong echo the gauge may still be replying, and the port may still hold characters.
 * Wait until no more arrive, or they would be mistaken for the echo of the next break.
 */
static void hdq_line_wait_for_quiet(struct hdq_line *line)
{
	unsigned int tries;

	for (tries = 0; tries < HDQ_QUIET_TRIES; tries++) {
		hdq_line_forget_input(line);
		msleep(HDQ_WAIT_MS);
		if (hdq_line_was_quiet(line))
			break;
	}
	line->disturbed = false;
}

int hdq_line_break(struct hdq_line *line)
{
	int ret;

	if (line->disturbed)
		hdq_line_wait_for_quiet(line);

	line->ops->set_baud(line, HDQ_BREAK_BAUD);
	line->tx[0] = HDQ_CHAR_BREAK;
	ret = hdq_line_write(line, 1);
	/* The echo can come in the middle of the stop bit, before the line has recovered. */
	usleep_range(HDQ_RECOVERY_US, 2 * HDQ_RECOVERY_US);
	line->ops->set_baud(line, line->baud);
	if (ret)
		return ret;
	return hdq_line_was_quiet(line) ? 0 : hdq_line_garbled(line);
}

/* Send the lowest @bits of @byte. */
int hdq_line_send(struct hdq_line *line, u8 byte, unsigned int bits)
{
	unsigned int i;

	for (i = 0; i < bits; i++)
		line->tx[i] = byte & BIT(i) ? HDQ_CHAR_ONE : HDQ_CHAR_ZERO;
	return hdq_line_write(line, bits);
}

/*
 * A gauge holds the line low for 32 to 50 us to send a 1, and for 80 to 145 us to send a
 * 0: t(DW1) and t(DW0). The longer the pulse, the more low bits of the character are 0.
 * With the line's rise time, the longest 0 covers all eight.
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
	case 0x00:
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
	if (!hdq_line_expect(line, BITS_PER_BYTE) && hdq_line_received(line) == BITS_PER_BYTE)
		return -ENXIO;
	if (!hdq_line_was_quiet(line))
		return hdq_line_garbled(line);

	for (i = 0; i < BITS_PER_BYTE; i++) {
		bit = hdq_bit_of(line->rx[BITS_PER_BYTE + i]);
		if (bit < 0)
			return hdq_line_garbled(line);
		byte |= bit << i;
	}
	return byte;
}
