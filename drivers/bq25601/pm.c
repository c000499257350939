// SPDX-License-Identifier: GPL-2.0-only
/* Leaves the bq25601 safe for a time without its host: sleep, unbind and power-off. */

#include <linux/interrupt.h>
#include <linux/pm.h>

#include "bq25601.h"

/* Drops the input limit that a user has written. */
static void bq25601_drop_user_input(struct bq25601 *bq)
{
	/* After a hibernation, a changed input limit would look like a replug. */
	if (bq->sup.hibernating)
		return;
	bq->vbus.user_ua = BQ_UNKNOWN;
	/*
	 * The input limit is not lowered at shutdown, since a board without a battery would
	 * brown out during its restart.
	 */
	if (system_state != SYSTEM_RUNNING)
		bq->vbus.running_ua = bq25601_get(&bq->chip, F_IINDPM);
}

static bool bq25601_wants_ship_mode(const struct bq25601 *bq, enum bq_host host)
{
	/* The chip at this address may be another one, which must not be written to. */
	if (bq->state == BQ25601_UNSEEN && !bq_firmware_vouches(bq->dev))
		return false;
	if (bq->ship_armed)
		return host == BQ_HOST_OFF;
	return bq->controls_power && system_state == SYSTEM_POWER_OFF;
}

static void bq25601_keep_settings(struct bq25601 *bq)
{
	struct bq_settings settings = {
		.term_ua = bq->user_term_ua,
		.input_ua = bq->vbus.user_ua,
		.input_uv = bq->vbus.user_uv,
		.ship_armed = bq->ship_armed,
	};

	bq_supervisor_keep_settings(&bq->sup, &settings);
}

/* For probe: goes on with the users' settings, if the chip's bus has gone away for a sleep. */
void bq25601_take_settings(struct bq25601 *bq)
{
	struct bq_settings settings;

	if (!bq_supervisor_take_settings(&bq->sup, &settings))
		return;
	bq->user_term_ua = settings.term_ua;
	bq->vbus.user_ua = settings.input_ua;
	bq->vbus.user_uv = settings.input_uv;
	bq->ship_armed = settings.ship_armed;
}

/* Leaves the chip to itself for good. */
void bq25601_release(struct bq25601 *bq, enum bq_host host)
{
	int ret = 0;

	mutex_lock(&bq->lock);
	if (bq->state == BQ25601_SUSPENDED)
		bq25601_keep_settings(bq);
	bq25601_drop_user_input(bq);
	if (bq25601_wants_ship_mode(bq, host)) {
		dev_info(bq->dev, "entering ship mode%s\n", bq->vbus.online ?
			 "; the power stays on, and nothing is charged, until the unplug" : "");
		bq25601_set(&bq->board, F_BATFET_DIS, 1);
	}
	/* A suspended chip has been left safe already, and its bus may be asleep. */
	if (bq->state != BQ25601_UNSEEN && bq->state != BQ25601_SUSPENDED)
		ret = bq_supervisor_set_host(&bq->sup, host);
	if (ret)
		dev_err(bq->dev, "cannot leave the charger in a safe state (%pe)\n", ERR_PTR(ret));
	bq25601_set_state(bq, BQ25601_RELEASED);
	mutex_unlock(&bq->lock);

	cancel_delayed_work_sync(&bq->work);
}

static int bq25601_resume(struct device *dev)
{
	struct bq25601 *bq = dev_get_drvdata(dev);

	mutex_lock(&bq->lock);
	if (bq->wake_armed)
		disable_irq_wake(bq->irq);
	bq->wake_armed = false;
	/* A hibernation ends in a power-off, which may have entered ship mode. */
	if (bq->sup.hibernating)
		bq->may_be_shipped = true;
	if (bq->state == BQ25601_SUSPENDED)
		bq25601_set_state(bq, bq->state_before);
	bq_supervisor_set_host(&bq->sup, BQ_HOST_RUNNING);
	mutex_unlock(&bq->lock);
	return 0;
}

/*
 * Whether the chip, which could not be prepared for sleep, is left with a setting that is
 * unsafe without a running host.
 */
static bool bq25601_needs_host(const struct bq25601 *bq)
{
	const struct bq_decision *decision = &bq->sup.decision;
	const struct bq25601_regs *chip = &bq->chip;

	if (bq25601_get(chip, F_WATCHDOG) || bq25601_get(chip, F_EN_HIZ))
		return true;
	if (bq25601_get(chip, F_OTG_CONFIG) && !bq->boost.on_in_sleep)
		return true;
	if (!bq25601_is_configured(bq))
		return false;
	/* The chip is still held, although the hold was to become the rescue setting. */
	if (!bq25601_get(chip, F_CHG_CONFIG))
		return bq25601_may_charge(bq);
	/* The chip would fast-charge a cell that needs a hold, and /CE does not prevent that. */
	return bq_is_protecting(decision) && !bq->ce &&
	       bq25601_get(chip, F_ICHG) > decision->setting.current_ua;
}

/*
 * INT has no mask for the end of a charge, a lowered voltage or the end of high impedance
 * (8.3.9.3). While unplugged, INT can only mean a plug, so INT is armed only then. The
 * exception is a system that wakes to look at the batteries, which has to hear of an unplug.
 */
static void bq25601_arm_wake(struct bq25601 *bq, bool was_online)
{
	const struct bq_policy_input *in = &bq->sup.input;

	if (!device_may_wakeup(bq->dev))
		return;
	if (bq->irq && (!in->online || in->host == BQ_HOST_DOZING))
		bq->wake_armed = !enable_irq_wake(bq->irq);
	/* The last sync has found a plug, which would have woken the system a moment later. */
	if (in->online && !was_online)
		pm_wakeup_hard_event(bq->dev);
}

static int bq25601_suspend(struct device *dev)
{
	struct bq25601 *bq = dev_get_drvdata(dev);
	bool was_online, unsafe;
	int ret;

	mutex_lock(&bq->lock);
	was_online = bq->vbus.online;
	ret = bq_supervisor_set_host(&bq->sup, bq_suspend_host(&bq->sup));
	unsafe = ret && bq25601_needs_host(bq);
	bq25601_arm_wake(bq, was_online);
	bq25601_set_state(bq, BQ25601_SUSPENDED);
	mutex_unlock(&bq->lock);
	if (!unsafe)
		return 0;

	dev_err(dev, "cannot make the charger safe for sleep (%pe)\n", ERR_PTR(ret));
	bq25601_resume(dev);
	return ret;
}

const struct dev_pm_ops bq25601_pm = {
	SYSTEM_SLEEP_PM_OPS(bq25601_suspend, bq25601_resume)
};
