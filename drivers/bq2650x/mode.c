// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MODE register mixes the GPIO pin, the reset flag and commands that wipe the pack's
 * state ("Mode Register"). A read may be wrong, so no command bit that was read is ever
 * written back.
 */

#include <linux/delay.h>
#include <linux/limits.h>

#include "bq2650x.h"

/* The data sheet does not say how long a command takes, so allow for a whole measurement cycle. */
#define BQ2650X_COMMAND_MS	(BQ2650X_PERIOD_MS * 5 / 4)
#define BQ2650X_COMMAND_POLL_MS	50

/*
 * Return the pin's setting in @mode. For an input, GPSTAT shows the pin's level and is not a
 * setting. It is then returned as 1, which leaves the open-drain output off.
 */
static u8 bq2650x_pin_of(u8 mode)
{
	if (mode & BQ2650X_MODE_GPIEN)
		return BQ2650X_MODE_GPIEN | BQ2650X_MODE_GPSTAT;
	return mode & BQ2650X_MODE_PIN;
}

static u8 bq2650x_pin_wanted(const struct bq2650x *bq)
{
	if (bq_known(bq->user_pin))
		return bq->user_pin;
	if (bq_known(bq->pack.saved_pin))
		return bq->pack.saved_pin;
	return bq2650x_pin_of(bq->mode);
}

/*
 * Save the pin's setting before a write. MODE's address is one bit away from those of AR's high
 * byte and of CTRL, so noise can divert a write from either register to MODE. The pin bits that
 * such a write leaves in MODE must not be mistaken for the pack's own setting.
 */
static void bq2650x_save_pin(struct bq2650x *bq)
{
	if (!bq_known(bq->pack.saved_pin))
		bq->pack.saved_pin = bq2650x_pin_of(bq->mode);
}

static void bq2650x_write_mode(struct bq2650x *bq, u8 command)
{
	u8 pin = bq2650x_pin_wanted(bq);
	u8 verify_mask = U8_MAX;

	/* An input's GPSTAT reads as the pin's level, not as it was written. */
	if (pin & BQ2650X_MODE_GPIEN)
		verify_mask &= ~BQ2650X_MODE_GPSTAT;

	bq2650x_save_pin(bq);
	/* Noise can also send MODE's data to AR, whose value is then unknown. */
	bq->pack.ar = 0;
	bq2650x_hdq_write(&bq->hdq, BQ2650X_MODE, pin | command, verify_mask);
}

/* The chip has been reset or has run a command, so AR, NAC and LMD may have changed. */
static void bq2650x_distrust_regs(struct bq2650x *bq)
{
	bq->pack.ar = 0;
	bq->reread = true;
	bq2650x_rate_rebase(&bq->pack.rate);
}

/* MODE is clean if the pin is as wanted, and neither POR nor a command is set. */
static bool bq2650x_mode_is_clean(const struct bq2650x *bq, u8 mode)
{
	return !(mode & ~BQ2650X_MODE_PIN) && bq2650x_pin_of(mode) == bq2650x_pin_wanted(bq);
}

/*
 * Read MODE into @bq->mode, and take note of a power-on reset. If the chip is recognised, also
 * give the pin its wanted setting, and clear POR and any pending command. The caller has begun
 * a transaction.
 */
void bq2650x_sync_mode(struct bq2650x *bq)
{
	u8 mode = bq2650x_hdq_read(&bq->hdq, BQ2650X_MODE, bq->mode);

	if (bq->hdq.err)
		return;

	if (mode & BQ2650X_MODE_POR) {
		bool already_seen = bq->mode & BQ2650X_MODE_POR;
		bool maybe_stray_write = bq_known(bq->pack.saved_pin);

		if (!already_seen && !maybe_stray_write)
			bq->pack.resets++;
		bq2650x_distrust_regs(bq);
	}
	bq->mode = mode;
	if (!bq->pack.recognised)
		return;

	if (!bq2650x_mode_is_clean(bq, mode)) {
		bq2650x_write_mode(bq, 0);
		mode = bq2650x_hdq_read(&bq->hdq, BQ2650X_MODE, BQ2650X_HDQ_NONE);
		if (bq->hdq.err)
			return;
		/*
		 * If the chip has been reset since the write, POR is set again. Keep POR out of
		 * @bq->mode, so that the next call sees the reset as new and counts it.
		 */
		bq->mode = mode & BQ2650X_MODE_PIN;
	}
	bq->pack.saved_pin = BQ_UNKNOWN;
}

/*
 * Write AR, and return the value that was written. The caller has begun a transaction, and
 * @bq->mode is up to date.
 */
u16 bq2650x_write_ar(struct bq2650x *bq, u16 value)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int err;

	bq2650x_save_pin(bq);
	value = bq2650x_hdq_write_pair(hdq, BQ2650X_AR, value);

	/*
	 * A write may have gone to MODE even if AR reads back right, since AR may have held
	 * that byte already. So always check MODE. A failed read-back of AR is set aside
	 * meanwhile, because a failed transaction would skip the check.
	 */
	err = hdq->err;
	if (err == -EIO)
		hdq->err = 0;
	bq2650x_sync_mode(bq);
	if (!hdq->err)
		hdq->err = err;
	return value;
}

static bool bq2650x_bus_is_down(int err)
{
	return err == -ENXIO || err == -ETIMEDOUT;
}

/*
 * Wait for the chip to clear CTRL, which ends a command ("Device Control Register"). A
 * command bit that is still set in MODE then means that the command never ran.
 */
static int bq2650x_await_command(struct bq2650x *bq, u8 command)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), BQ2650X_COMMAND_MS);
	struct bq2650x_hdq *hdq = &bq->hdq;
	bool is_reset = command & (BQ2650X_MODE_PRST | BQ2650X_MODE_FRST);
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
		/*
		 * bq2650x_hdq_begin() detects the gauge by reading TEMP, which may still be
		 * blank just after a reset. So keep polling after a reset command.
		 */
		if (bq2650x_bus_is_down(ret) && !is_reset)
			return -EIO;
	} while (ktime_before(ktime_get(), deadline));

	return -ETIMEDOUT;
}

/*
 * Run one of BQ2650X_MODE_COMMANDS: set its bit in MODE, then write the key to CTRL ("Mode
 * Register"). The key goes out only once MODE has read back right.
 */
int bq2650x_command(struct bq2650x *bq, u8 command)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int ret;

	if (!bq->pack.recognised)
		return -ENODATA;

	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	bq2650x_write_mode(bq, command);
	bq2650x_hdq_write_once(hdq, BQ2650X_CTRL, BQ2650X_CTRL_RUN);
	ret = bq2650x_hdq_end(hdq);
	if (ret == -ENXIO)
		return ret;
	if (!ret)
		ret = bq2650x_await_command(bq, command);

	/*
	 * The command has run, and a reset command gives the GPIO pin its default setting. Drop
	 * the saved setting, or bq2650x_sync_mode() would write it back.
	 */
	if (!ret)
		bq->pack.saved_pin = BQ_UNKNOWN;
	/*
	 * After a failure, the command's bit may still be set in MODE, and a later write of the
	 * key to CTRL would run the command. bq2650x_sync_mode() clears the bit.
	 */
	if (!bq2650x_bus_is_down(hdq->err)) {
		bq2650x_hdq_begin(hdq);
		bq2650x_sync_mode(bq);
		bq2650x_hdq_end(hdq);
	}

	bq2650x_distrust_regs(bq);
	return ret;
}
