// SPDX-License-Identifier: GPL-2.0-only
/* Register access over HDQ, a bus that detects no error. hdq.h describes the interface. */

#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/mutex.h>
#include <linux/w1.h>

#include "../common/hdq.h"
#include "hdq.h"
#include "regs.h"

#define BQ2650X_HDQ_TRIES	4
/* Both bytes of a 16-bit register have to be read within this time ("Reading 16 bit Registers"). */
#define BQ2650X_HDQ_PAIR_MS	800
/* A transaction fails after this long without a reply, which bounds the wait for a dead bus. */
#define BQ2650X_HDQ_SILENCE_MS	800

/* A byte is blank if it is 0x00 or 0xff, which controllers return when no reply came. */
static bool bq2650x_hdq_is_blank(u8 value)
{
	return value == 0 || value == U8_MAX;
}

/* omap_hdq mistakes the byte 0xcc for 1-Wire's Skip ROM, and sends a break ahead of it. */
bool bq2650x_hdq_can_send(const struct bq2650x_hdq *hdq, u8 value)
{
	return value != W1_SKIP_ROM || hdq_uart_slot(hdq->master);
}

static void bq2650x_hdq_fail(struct bq2650x_hdq *hdq, int err)
{
	if (!hdq->err)
		hdq->err = err;
}

static void bq2650x_hdq_renew_deadline(struct bq2650x_hdq *hdq)
{
	hdq->deadline = ktime_add_ms(ktime_get(), BQ2650X_HDQ_SILENCE_MS);
}

static void bq2650x_hdq_check_deadline(struct bq2650x_hdq *hdq)
{
	if (ktime_after(ktime_get(), hdq->deadline))
		bq2650x_hdq_fail(hdq, -ETIMEDOUT);
}

/* Send a command byte. Returns false, and sends nothing, if the transaction has failed. */
static bool bq2650x_hdq_command(struct bq2650x_hdq *hdq, u8 command)
{
	if (hdq->err)
		return false;

	/* Resetting the bus sends a break. HDQ has no presence pulse, so the result is ignored. */
	if (hdq->need_break)
		w1_reset_bus(hdq->master);
	w1_write_8(hdq->master, command);
	return true;
}

static u8 bq2650x_hdq_read_byte(struct bq2650x_hdq *hdq, u8 reg)
{
	u8 value;

	if (!bq2650x_hdq_command(hdq, reg))
		return 0;
	value = w1_read_8(hdq->master);
	if (!bq2650x_hdq_is_blank(value))
		bq2650x_hdq_renew_deadline(hdq);
	/*
	 * A blank may mean that the gauge misheard the read as a write, and would store
	 * the next command as its data. A break prevents that. hdq_uart knows whether a
	 * reply came, and sends that break by itself.
	 */
	hdq->need_break = bq2650x_hdq_is_blank(value) && !hdq_uart_slot(hdq->master);
	return value;
}

u8 bq2650x_hdq_read_once(struct bq2650x_hdq *hdq, u8 reg)
{
	bq2650x_hdq_check_deadline(hdq);
	return bq2650x_hdq_read_byte(hdq, reg);
}

void bq2650x_hdq_write_once(struct bq2650x_hdq *hdq, u8 reg, u8 value)
{
	bq2650x_hdq_check_deadline(hdq);
	if (!bq2650x_hdq_command(hdq, HDQ_COMMAND_WRITE | reg))
		return;
	w1_write_8(hdq->master, value);
	/*
	 * If the gauge missed the command byte, it has taken the data byte for a command. So
	 * send a break before the next command, to bring the gauge back into step.
	 */
	hdq->need_break = true;
}

/*
 * Return whether a gauge replies. A missing reply reads as 0x00 or 0xff, which most registers
 * can also hold. So read the high byte of TEMP, which has neither value at any real
 * temperature.
 */
static bool bq2650x_hdq_answers(struct bq2650x_hdq *hdq)
{
	return !bq2650x_hdq_is_blank(bq2650x_hdq_read_once(hdq, BQ2650X_TEMP + 1));
}

void bq2650x_hdq_begin_unchecked(struct bq2650x_hdq *hdq)
{
	mutex_lock(&hdq->master->bus_mutex);
	bq2650x_hdq_renew_deadline(hdq);
	hdq->need_break = true;
	hdq->err = 0;
}

void bq2650x_hdq_begin(struct bq2650x_hdq *hdq)
{
	bq2650x_hdq_begin_unchecked(hdq);
	if (bq2650x_hdq_answers(hdq))
		return;
	/* One reply can be lost to noise, so the gauge gets a second chance. */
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
		u8 value = bq2650x_hdq_read_once(hdq, reg);

		if (value == seen)
			return value;
		/*
		 * A missing reply also reads as 0x00 or 0xff. So such a value counts as the
		 * first of two matching reads only if the gauge then answers a read of TEMP.
		 */
		if (!bq2650x_hdq_is_blank(value) || bq2650x_hdq_answers(hdq))
			seen = value;
		else
			seen = last;
	}
	bq2650x_hdq_fail(hdq, -EIO);
	return 0;
}

/*
 * The chip may update a pair between two reads, so the high byte is read before and after the
 * low byte ("Reading 16 bit Registers"). A new value has its low byte read again too, in case
 * of noise.
 */
static int bq2650x_hdq_try_pair(struct bq2650x_hdq *hdq, u8 reg, int last)
{
	ktime_t start = ktime_get();
	u8 high = bq2650x_hdq_read_once(hdq, reg + 1);
	u8 low = bq2650x_hdq_read_once(hdq, reg);
	int value = high << 8 | low;

	/* Read the high byte again even if the deadline has passed since the low byte. */
	if (bq2650x_hdq_read_byte(hdq, reg + 1) != high)
		return -EAGAIN;
	if (ktime_ms_delta(ktime_get(), start) > BQ2650X_HDQ_PAIR_MS)
		return -EAGAIN;
	if (value == last || bq2650x_hdq_read_once(hdq, reg) == low)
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
		/* Accept 0 or 0xffff only if the gauge answers and then repeats the value. */
		if (bq2650x_hdq_answers(hdq))
			last = value;
	}
	bq2650x_hdq_fail(hdq, -EIO);
	return 0;
}

static void bq2650x_hdq_verify(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask)
{
	/*
	 * One matching read confirms the write. A blank value needs two, since a read without a
	 * reply would match it too.
	 */
	int last = bq2650x_hdq_is_blank(value) ? BQ2650X_HDQ_NONE : value;
	u8 readback = bq2650x_hdq_read(hdq, reg, last);

	if ((readback & mask) != (value & mask))
		bq2650x_hdq_fail(hdq, -EIO);
}

void bq2650x_hdq_write(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask)
{
	bq2650x_hdq_write_once(hdq, reg, value);
	bq2650x_hdq_verify(hdq, reg, value, mask);
}

/* Return the value nearest to @value of which the controller can send both bytes. */
static u16 bq2650x_hdq_nearest_sendable(const struct bq2650x_hdq *hdq, u16 value)
{
	if (!bq2650x_hdq_can_send(hdq, value >> 8)) {
		/* Round up to the next high byte, or down to the previous one. */
		if (value & 0x80)
			value = (value | 0xff) + 1;
		else
			value = (value & 0xff00) - 1;
	}
	if (!bq2650x_hdq_can_send(hdq, value & 0xff))
		value--;
	return value;
}

u16 bq2650x_hdq_write_pair(struct bq2650x_hdq *hdq, u8 reg, u16 value)
{
	value = bq2650x_hdq_nearest_sendable(hdq, value);

	/*
	 * Verify only after both writes, since noise may send the high byte to the low byte's
	 * address.
	 */
	bq2650x_hdq_write_once(hdq, reg, value);
	bq2650x_hdq_write_once(hdq, reg + 1, value >> 8);
	bq2650x_hdq_verify(hdq, reg, value, U8_MAX);
	bq2650x_hdq_verify(hdq, reg + 1, value >> 8, U8_MAX);
	return value;
}
