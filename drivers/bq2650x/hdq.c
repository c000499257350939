// SPDX-License-Identifier: GPL-2.0-only
/* Strings of HDQ commands, on a bus that detects no error. */

#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/mutex.h>
#include <linux/w1.h>

#include "../common/hdq.h"
#include "hdq.h"
#include "regs.h"

#define BQ2650X_HDQ_WRITE	BIT(7)
#define BQ2650X_HDQ_TRIES	4
/* The chip's limit for reading a pair. It also bounds the wait for a dead controller. */
#define BQ2650X_HDQ_STRING_MS	800

/* What controllers return when no reply came. */
static bool bq2650x_hdq_is_blank(u8 value)
{
	return value == 0 || value == U8_MAX;
}

/* omap_hdq takes one byte for 1-Wire's Skip ROM, and sends a break ahead of it. */
bool bq2650x_hdq_can_send(const struct bq2650x_hdq *hdq, u8 value)
{
	return value != 0xcc || hdq_uart_device(hdq->master);
}

static void bq2650x_hdq_fail(struct bq2650x_hdq *hdq, int err)
{
	if (!hdq->err)
		hdq->err = err;
}

static bool bq2650x_hdq_command(struct bq2650x_hdq *hdq, u8 command)
{
	if (ktime_after(ktime_get(), hdq->deadline))
		bq2650x_hdq_fail(hdq, -ETIMEDOUT);
	if (hdq->err)
		return false;

	/* HDQ has no presence pulse, so the result means nothing. */
	if (hdq->need_break)
		w1_reset_bus(hdq->master);
	w1_write_8(hdq->master, command);
	return true;
}

u8 bq2650x_hdq_peek(struct bq2650x_hdq *hdq, u8 reg)
{
	u8 value;

	if (!bq2650x_hdq_command(hdq, reg))
		return 0;
	value = w1_read_8(hdq->master);
	/*
	 * A gauge that heard a write instead would store our next command. hdq_uart
	 * knows whether a reply came, and sends that break by itself.
	 */
	hdq->need_break = bq2650x_hdq_is_blank(value) && !hdq_uart_device(hdq->master);
	return value;
}

void bq2650x_hdq_poke(struct bq2650x_hdq *hdq, u8 reg, u8 value)
{
	if (!bq2650x_hdq_command(hdq, BQ2650X_HDQ_WRITE | reg))
		return;
	w1_write_8(hdq->master, value);
	/* A gauge that missed the command has taken the data for one. */
	hdq->need_break = true;
}

/* At any temperature, the high byte of TEMP has both ones and zeros. */
static bool bq2650x_hdq_answers(struct bq2650x_hdq *hdq)
{
	return !bq2650x_hdq_is_blank(bq2650x_hdq_peek(hdq, BQ2650X_TEMP + 1));
}

void bq2650x_hdq_begin_blind(struct bq2650x_hdq *hdq)
{
	mutex_lock(&hdq->master->bus_mutex);
	hdq->deadline = ktime_add_ms(ktime_get(), BQ2650X_HDQ_STRING_MS);
	hdq->need_break = true;
	hdq->err = 0;
}

void bq2650x_hdq_begin(struct bq2650x_hdq *hdq)
{
	bq2650x_hdq_begin_blind(hdq);
	if (bq2650x_hdq_answers(hdq))
		return;
	if (!bq2650x_hdq_answers(hdq))
		hdq->err = -ENXIO;
}

int bq2650x_hdq_end(struct bq2650x_hdq *hdq)
{
	int err = hdq->err;

	mutex_unlock(&hdq->master->bus_mutex);
	return err;
}

u8 bq2650x_hdq_read(struct bq2650x_hdq *hdq, u8 reg, int last)
{
	int tries, seen = last;

	for (tries = 0; tries < BQ2650X_HDQ_TRIES; tries++) {
		u8 value = bq2650x_hdq_peek(hdq, reg);

		if (value == seen)
			return value;
		/* Two blanks prove nothing unless the gauge answered in between. */
		seen = !bq2650x_hdq_is_blank(value) || bq2650x_hdq_answers(hdq) ? value : last;
	}
	bq2650x_hdq_fail(hdq, -EIO);
	return 0;
}

/* High, low, high as the data sheet asks, and the low byte again if the value is new. */
static int bq2650x_hdq_try_pair(struct bq2650x_hdq *hdq, u8 reg, int last)
{
	u8 high = bq2650x_hdq_peek(hdq, reg + 1);
	u8 low = bq2650x_hdq_peek(hdq, reg);
	int value = high << 8 | low;

	if (bq2650x_hdq_peek(hdq, reg + 1) != high)
		return -EAGAIN;
	if (value == last || bq2650x_hdq_peek(hdq, reg) == low)
		return value;
	return -EAGAIN;
}

u16 bq2650x_hdq_read_pair(struct bq2650x_hdq *hdq, u8 reg, int last)
{
	int tries, value;

	for (tries = 0; tries < BQ2650X_HDQ_TRIES; tries++) {
		value = bq2650x_hdq_try_pair(hdq, reg, last);
		if (value < 0)
			continue;
		if (value == last || (value != 0 && value != U16_MAX))
			return value;
		if (bq2650x_hdq_answers(hdq))
			last = value;
	}
	bq2650x_hdq_fail(hdq, -EIO);
	return 0;
}

static void bq2650x_hdq_verify(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask)
{
	int last = bq2650x_hdq_is_blank(value) ? BQ2650X_HDQ_NONE : value;

	if ((bq2650x_hdq_read(hdq, reg, last) ^ value) & mask)
		bq2650x_hdq_fail(hdq, -EIO);
}

void bq2650x_hdq_write(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask)
{
	bq2650x_hdq_poke(hdq, reg, value);
	bq2650x_hdq_verify(hdq, reg, value, mask);
}

u16 bq2650x_hdq_write_pair(struct bq2650x_hdq *hdq, u8 reg, u16 value)
{
	if (!bq2650x_hdq_can_send(hdq, value >> 8))
		value = value & 0x80 ? (value | 0xff) + 1 : (value & 0xff00) - 1;
	if (!bq2650x_hdq_can_send(hdq, value))
		value--;

	/* Checked after both, since the second may have gone to the first's address. */
	bq2650x_hdq_poke(hdq, reg, value);
	bq2650x_hdq_poke(hdq, reg + 1, value >> 8);
	bq2650x_hdq_verify(hdq, reg, value, U8_MAX);
	bq2650x_hdq_verify(hdq, reg + 1, value >> 8, U8_MAX);
	return value;
}
