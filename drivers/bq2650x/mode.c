// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MODE register, which mixes the GPIO pin, the reset flag and commands that
 * wipe the pack's state. No command bit that was read is ever written back.
 */

#include <linux/delay.h>
#include <linux/limits.h>

#include "bq2650x.h"

/* The data sheet gives a command no time; this allows for a whole measurement cycle. */
#define BQ2650X_COMMAND_MS	(BQ2650X_PERIOD_MS * 5 / 4)
#define BQ2650X_COMMAND_POLL_MS	50

/* An input's GPSTAT is its level, so there it counts as released. */
static u8 bq2650x_pin_of(u8 mode)
{
	return mode & BQ2650X_MODE_GPIEN ? BQ2650X_MODE_PIN : mode & BQ2650X_MODE_PIN;
}

static u8 bq2650x_pin_wanted(const struct bq2650x *bq)
{
	if (bq_known(bq->pin))
		return bq->pin;
	return bq_known(bq->pack.pin_before) ? bq->pack.pin_before : bq2650x_pin_of(bq->mode);
}

/*
 * Before a write. MODE's address is one bit away from those of AR and CTRL, so
 * what it holds afterwards is not taken for the pack's own setting.
 */
static void bq2650x_guard_mode(struct bq2650x *bq)
{
	if (!bq_known(bq->pack.pin_before))
		bq->pack.pin_before = bq2650x_pin_of(bq->mode);
}

static void bq2650x_write_mode(struct bq2650x *bq, u8 command)
{
	u8 pin = bq2650x_pin_wanted(bq);
	u8 level = pin & BQ2650X_MODE_GPIEN ? BQ2650X_MODE_GPSTAT : 0;

	bq2650x_guard_mode(bq);
	/* The same goes the other way. */
	bq->pack.ar = 0;
	bq2650x_hdq_write(&bq->hdq, BQ2650X_MODE, pin | command, ~level);
}

/*
 * Within a string: read MODE into @bq->mode, take note of a reset, and leave
 * the pin as it is wanted and no command waiting.
 */
void bq2650x_sync_mode(struct bq2650x *bq)
{
	u8 mode = bq2650x_hdq_read(&bq->hdq, BQ2650X_MODE, bq->mode);

	if (bq->hdq.err)
		return;

	if (mode & BQ2650X_MODE_POR) {
		bq->pack.resets += !(bq->mode & BQ2650X_MODE_POR) && !bq_known(bq->pack.pin_before);
		bq->pack.ar = 0;
		bq->stale = true;
		bq2650x_rate_rebase(&bq->pack.rate);
	}
	bq->mode = mode;
	if (!bq->pack.recognised)
		return;

	if (mode & ~BQ2650X_MODE_PIN || bq2650x_pin_of(mode) != bq2650x_pin_wanted(bq)) {
		bq2650x_write_mode(bq, 0);
		mode = bq2650x_hdq_read(&bq->hdq, BQ2650X_MODE, BQ2650X_HDQ_NONE);
		if (bq->hdq.err)
			return;
		/* A reset that came just now is left for the next call to count. */
		bq->mode = mode & BQ2650X_MODE_PIN;
	}
	bq->pack.pin_before = BQ_UNKNOWN;
}

/* Within a string, with @bq->mode up to date. Returns what it wrote. */
u16 bq2650x_write_ar(struct bq2650x *bq, u16 value)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int err;

	bq2650x_guard_mode(bq);
	value = bq2650x_hdq_write_pair(hdq, BQ2650X_AR, value);

	/* Also if AR reads back right: its high byte may have held that value already. */
	err = hdq->err;
	if (err == -EIO)
		hdq->err = 0;
	bq2650x_sync_mode(bq);
	hdq->err = hdq->err ?: err;
	return value;
}

static bool bq2650x_bus_is_down(int err)
{
	return err == -ENXIO || err == -ETIMEDOUT;
}

/* The chip clears both registers when it has done. */
static int bq2650x_await_command(struct bq2650x *bq, u8 command)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), BQ2650X_COMMAND_MS);
	struct bq2650x_hdq *hdq = &bq->hdq;
	bool resets = command & (BQ2650X_MODE_PRST | BQ2650X_MODE_FRST);
	u8 ctrl, mode;
	int ret;

	do {
		msleep(BQ2650X_COMMAND_POLL_MS);
		bq2650x_hdq_begin(hdq);
		ctrl = bq2650x_hdq_read(hdq, BQ2650X_CTRL, BQ2650X_HDQ_NONE);
		mode = bq2650x_hdq_read(hdq, BQ2650X_MODE, BQ2650X_HDQ_NONE);
		ret = bq2650x_hdq_end(hdq);
		if (!ret && ctrl != BQ2650X_CTRL_RUN)
			return mode & BQ2650X_MODE_COMMANDS ? -EIO : 0;
		/* Just after a reset the chip may have no temperature to answer with. */
		if (bq2650x_bus_is_down(ret) && !resets)
			return -EIO;
	} while (ktime_before(ktime_get(), deadline));

	return -ETIMEDOUT;
}

/* Run one of BQ2650X_MODE_COMMANDS. The key goes out only once MODE has read back right. */
int bq2650x_command(struct bq2650x *bq, u8 command)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int ret;

	if (!bq->pack.recognised)
		return -ENODATA;

	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	bq2650x_write_mode(bq, command);
	bq2650x_hdq_poke(hdq, BQ2650X_CTRL, BQ2650X_CTRL_RUN);
	ret = bq2650x_hdq_end(hdq);
	if (ret == -ENXIO)
		return ret;
	if (!ret)
		ret = bq2650x_await_command(bq, command);

	/* A reset gives the pin its default, and a failure may have left the command waiting. */
	if (!ret)
		bq->pack.pin_before = BQ_UNKNOWN;
	if (!bq2650x_bus_is_down(hdq->err)) {
		bq2650x_hdq_begin(hdq);
		bq2650x_sync_mode(bq);
		bq2650x_hdq_end(hdq);
	}

	bq->pack.ar = 0;
	bq->stale = true;
	bq2650x_rate_rebase(&bq->pack.rate);
	return ret;
}
