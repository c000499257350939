// SPDX-License-Identifier: GPL-2.0-only
/* Leaves the bq25601 safe for a time without its host: sleep, unbind and power-off. */

#include <linux/interrupt.h>
#include <linux/pm.h>

#include "bq25601.h"

/* What was written to sysfs is dropped, but for what the policy keeps of charge_behaviour. */
void bq25601_hand_back(struct bq25601 *bq, enum bq_host host)
{
	struct bq25601_wanted *wanted = &bq->wanted;
	int ret;

	mutex_lock(&bq->lock);
	wanted->policy.host = host;
	wanted->policy.user_ua = BQ_UNKNOWN;
	wanted->policy.user_uv = BQ_UNKNOWN;
	wanted->policy.precharge_ua = bq->precharge_default_ua;
	wanted->regs = bq->board;
	wanted->input_ua = BQ_UNKNOWN;
	if (bq->ship && system_state == SYSTEM_POWER_OFF) {
		dev_info(bq->dev, "entering ship mode\n");
		bq25601_set(&wanted->regs, F_BATFET_DIS, 1);
	}
	ret = bq->stage == BQ25601_UNSEEN ? 0 : bq25601_sync_retry(bq);
	if (ret)
		dev_err(bq->dev, "cannot leave the charger in a safe state (%pe)\n", ERR_PTR(ret));
	bq->off = true;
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
	bq->off = false;
	bq->asleep = false;
	bq->wanted.policy.host = BQ_HOST_RUNNING;
	bq25601_sync(bq);
	mutex_unlock(&bq->lock);
	return 0;
}

/* Whether the chip holds a setting that nobody may leave alone. */
static bool bq25601_needs_host(const struct bq25601 *bq)
{
	const struct bq25601_regs *chip = &bq->chip;
	const struct bq_setting *setting = &bq->decision.setting;

	if (bq25601_get(chip, F_WATCHDOG) || bq25601_get(chip, F_EN_HIZ) ||
	    (bq25601_get(chip, F_OTG_CONFIG) && !bq->boost_asleep))
		return true;
	/* A hold that could not be turned into its form for sleep. */
	return bq->stage == BQ25601_CONFIGURED && setting->mode != BQ_MODE_OFF &&
	       !bq25601_get(chip, F_CHG_CONFIG);
}

static int bq25601_suspend(struct device *dev)
{
	struct bq25601 *bq = dev_get_drvdata(dev);
	struct bq_policy_input *policy = &bq->wanted.policy;
	bool watching, was_online, unsafe;
	int ret;

	mutex_lock(&bq->lock);
	was_online = policy->online;
	watching = bq_supervisor_will_wake(&bq->supervisor) && !bq->decision.discharge;
	bq->asleep = true;
	if (!watching)
		policy->host = BQ_HOST_ASLEEP;
	ret = bq25601_sync_retry(bq);
	unsafe = ret && bq25601_needs_host(bq);
	bq->off = true;

	/*
	 * INT has no mask for the end of a charge, a lowered voltage or the end of high
	 * impedance. Only without input is a plug all that it can stand for. A system
	 * that wakes to watch the battery has to hear of an unplug too.
	 */
	if (bq->irq && device_may_wakeup(dev) && (!policy->online || watching))
		bq->wake_armed = !enable_irq_wake(bq->irq);
	if (policy->online && !was_online && device_may_wakeup(dev))
		pm_wakeup_hard_event(dev);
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
