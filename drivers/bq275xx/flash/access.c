// SPDX-License-Identifier: GPL-2.0-only
/* Unsealing and sealing, and jobs that need the gauge to themselves. */

#include <linux/delay.h>
#include <linux/kernel.h>

#include "flash.h"

#define BQ275XX_KEY_MS		5
#define BQ275XX_SEAL_TRIES	3
/* A gauge does not answer for this long after it starts (tPUCD; bq27501, 3.2). */
#define BQ275XX_POWER_UP_MS	250
#define BQ275XX_RESTART_MS	5000

/* Refresh @bq->regs.status, for a decision that must not rest on an old CONTROL_STATUS. */
int bq275xx_read_status(struct bq275xx *bq)
{
	int status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);

	if (status < 0)
		return status;
	bq->regs.status = status;
	return 0;
}

/*
 * Send the two words of @key, which should clear @lock_bit (bq27501, 4.5). Returns the
 * new CONTROL_STATUS, or an error.
 */
static int bq275xx_send_key(struct bq275xx *bq, u32 key, u16 lock_bit, const char *name)
{
	int ret;

	ret = bq275xx_control(bq, lower_16_bits(key));
	if (ret)
		return ret;
	ret = bq275xx_control(bq, upper_16_bits(key));
	if (ret)
		return ret;

	bq275xx_rest(&bq->port, BQ275XX_KEY_MS);
	ret = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (ret < 0 || !(ret & lock_bit))
		return ret;

	dev_err(bq->bat.dev, "the gauge refuses the %s key; write the right one to 'keys'\n", name);
	return -EACCES;
}

/* The caller must call bq275xx_reseal() afterwards, even if this fails. */
int bq275xx_unseal(struct bq275xx *bq, bool full_access)
{
	int status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);

	bq->regs_state = BQ275XX_REGS_STALE;
	if (status < 0)
		return status;

	if (status & BQ275XX_STATUS_SS) {
		bq->reseal = true;
		status = bq275xx_send_key(bq, bq->keys[0], BQ275XX_STATUS_SS, "unseal");
		if (status < 0)
			return status;
	}
	if (full_access && (status & BQ275XX_STATUS_FAS)) {
		status = bq275xx_send_key(bq, bq->keys[1], BQ275XX_STATUS_FAS, "full-access");
		if (status < 0)
			return status;
	}
	return 0;
}

/* Seal the gauge if the driver has unsealed it. */
int bq275xx_try_reseal(struct bq275xx *bq)
{
	unsigned int tries = 0;
	int status;

	while (bq->reseal) {
		status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
		if (status >= 0 && (status & BQ275XX_STATUS_SS)) {
			bq->reseal = false;
			break;
		}

		bq->regs_state = BQ275XX_REGS_STALE;
		if (tries++ == BQ275XX_SEAL_TRIES)
			return status < 0 ? status : -EIO;
		bq275xx_control(bq, BQ275XX_SEAL);
		bq275xx_rest(&bq->port, BQ275XX_FLASH_MS);
	}
	return 0;
}

/* Like bq275xx_try_reseal(), but a failure is logged, and each later snapshot tries again. */
int bq275xx_reseal(struct bq275xx *bq)
{
	int ret = bq275xx_try_reseal(bq);

	if (ret) {
		dev_err(bq->bat.dev, "cannot seal the gauge yet: %pe\n", ERR_PTR(ret));
		bq_battery_kick(&bq->bat);
	}
	return ret;
}

/*
 * Take the gauge out of service. Until bq275xx_end_job() the battery shows no values,
 * the system does not suspend, and the caller may talk to the gauge without the lock.
 */
int bq275xx_begin_job(struct bq275xx *bq)
{
	if (bq275xx_ready(bq) == -EBUSY)
		return -EBUSY;

	bq->state = BQ275XX_IN_JOB;
	bq27530_charger_invalidate(bq);
	bq_battery_pause(&bq->bat, true);
	return 0;
}

/* End a job that has left the gauge in @state. Returns an error if it cannot be resealed. */
int bq275xx_end_job(struct bq275xx *bq, enum bq275xx_state state)
{
	bool stay_paused = state == BQ275XX_NO_FIRMWARE || state == BQ275XX_OTHER_TYPE;
	int ret = 0;

	if (state == BQ275XX_RUNNING)
		ret = bq275xx_reseal(bq);

	/* Wait until the gauge may be read again, since the user expects values at once. */
	bq275xx_sleep_until(ktime_add_ms(bq->bat.read_at, BQ275XX_PERIOD_MS));
	bq->state = state;
	bq->regs_state = BQ275XX_REGS_STALE;
	bq->at_rate_good = false;
	bq275xx_expire_serial(bq);
	bq_battery_pause(&bq->bat, stay_paused);
	/* A charger takes the gauge for silent until the next snapshot, so read one now. */
	bq_battery_refresh(&bq->bat);
	return ret;
}

/* Returns the state to end a job in, if bq275xx_await_restart() has returned @err. */
enum bq275xx_state bq275xx_state_after(struct bq275xx *bq, int err)
{
	if (!err)
		return BQ275XX_RUNNING;
	if (err != -ENODEV && bq275xx_in_rom(bq)) {
		dev_err(bq->bat.dev, BQ275XX_ROM_MESSAGE);
		return BQ275XX_NO_FIRMWARE;
	}
	if (!bq->id.type)
		return bq_late_is_trying(&bq->late) ? BQ275XX_ABSENT : BQ275XX_NO_FIRMWARE;
	/* A gauge that is silent at both addresses may yet come back by itself. */
	return bq275xx_model(bq, bq->id.type) ? BQ275XX_RUNNING : BQ275XX_OTHER_TYPE;
}

/* Wait for the gauge's firmware to start, and identify it. Call this in a job, unlocked. */
int bq275xx_await_restart(struct bq275xx *bq)
{
	unsigned int ms;
	int ret = 0;

	for (ms = 0; ms < BQ275XX_RESTART_MS; ms += BQ275XX_POWER_UP_MS) {
		msleep(BQ275XX_POWER_UP_MS);
		mutex_lock(&bq->bat.lock);
		ret = bq275xx_identify(bq);
		mutex_unlock(&bq->bat.lock);
		if (!ret || ret == -ENODEV)
			break;
	}
	return ret;
}
