// SPDX-License-Identifier: GPL-2.0-only
/* The boost converter, which is the regulator usb-otg-vbus. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "bq25601.h"

/*
 * The chip keeps a boost fault until boost is tried again. The health shows the fault only
 * for this long.
 */
#define BQ25601_BOOST_FAULT_MS	10000

static void bq25601_boost_failed(struct bq25601 *bq)
{
	struct bq25601_boost *boost = &bq->boost;

	boost->enabled = false;
	boost->failed_at = ktime_get_boottime();
	if (bq->faults.latched & BIT(BQ25601_FAULT_THERMAL))
		boost->errors = REGULATOR_ERROR_OVER_TEMP;
	else
		boost->errors = REGULATOR_ERROR_FAIL;
	if (boost->rdev)
		queue_work(system_freezable_wq, &boost->work);
}

/*
 * A fault clears OTG_CONFIG (8.3.10.2.2). So do the watchdog, and our own shutdown before a
 * hibernation. Those two causes latch no fault, and the boost is started again.
 */
static bool bq25601_boost_dropped(const struct bq25601 *bq, const struct bq25601_regs *now)
{
	return bq25601_get(&bq->chip, F_OTG_CONFIG) && !bq25601_get(now, F_OTG_CONFIG) &&
	       (bq->faults.latched & (BIT(BQ25601_FAULT_BOOST) | BIT(BQ25601_FAULT_THERMAL)));
}

/* Takes in what has happened to the boost between @bq->chip and @now. */
void bq25601_observe_boost(struct bq25601 *bq, const struct bq25601_regs *now)
{
	struct bq25601_boost *boost = &bq->boost;

	/*
	 * Nobody would enable an always-on boost again, so the driver stops the boost at a
	 * plug and starts it again at the unplug.
	 */
	if (boost->always_on && bq25601_has_vbus(now)) {
		boost->enabled = false;
	} else if (boost->always_on && bq25601_has_vbus(&bq->chip)) {
		boost->enabled = true;
		boost->errors = 0;
	} else if (boost->enabled && !bq25601_is_configured(bq)) {
		boost->enabled = !bq25601_has_vbus(now);
	} else if (boost->enabled &&
		   (bq25601_boost_dropped(bq, now) || bq25601_get(now, F_PG_STAT))) {
		/* The boost is not forced back on into a short circuit, or against an adapter. */
		bq25601_boost_failed(bq);
	}
}

bool bq25601_boost_just_failed(const struct bq25601 *bq)
{
	return bq->boost.errors && !bq_elapsed(bq->boost.failed_at, BQ25601_BOOST_FAULT_MS);
}

static int bq25601_otg_start(struct bq25601 *bq)
{
	struct bq25601_boost *boost = &bq->boost;
	int ret;

	ret = bq_supervisor_sync(&bq->sup);
	if (!ret && !bq25601_has_vbus(&bq->chip)) {
		boost->errors = 0;
		return bq_supervisor_change(&bq->sup, &boost->enabled, true);
	}

	/*
	 * The registration itself enables a regulator-boot-on or -always-on, and an error would
	 * fail probe. A chip that is late starts the boost when it answers.
	 */
	if (!boost->rdev) {
		boost->enabled = ret != 0;
		return 0;
	}
	if (ret)
		return ret;
	dev_warn_ratelimited(bq->dev, "no boost while there is power on VBUS; unplug the source first\n");
	return -EBUSY;
}

static int bq25601_otg_switch(struct regulator_dev *rdev, bool on)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	int ret = 0;

	mutex_lock(&bq->lock);
	/* Consumers may suspend after the charger, and resume before it. */
	if (!bq25601_may_touch(bq))
		bq->boost.enabled = on;
	else if (on)
		ret = bq25601_otg_start(bq);
	else
		ret = bq_supervisor_change(&bq->sup, &bq->boost.enabled, false);
	mutex_unlock(&bq->lock);
	return ret;
}

static int bq25601_otg_enable(struct regulator_dev *rdev)
{
	return bq25601_otg_switch(rdev, true);
}

static int bq25601_otg_disable(struct regulator_dev *rdev)
{
	return bq25601_otg_switch(rdev, false);
}

/* Returns @setting, or the board's value of @field if no consumer has set one. */
static int bq25601_otg_get(struct bq25601 *bq, const int *setting, enum bq25601_field field)
{
	int value;

	mutex_lock(&bq->lock);
	value = bq_known(*setting) ? *setting : bq25601_get(&bq->board, field);
	mutex_unlock(&bq->lock);
	return value;
}

static int bq25601_otg_set(struct bq25601 *bq, int *setting, int value)
{
	int ret = 0;

	mutex_lock(&bq->lock);
	/* A chip that is late or suspended gets the setting at its next sync. */
	if (bq25601_is_configured(bq) && bq25601_may_touch(bq))
		ret = bq_supervisor_change(&bq->sup, setting, value);
	else
		*setting = value;
	mutex_unlock(&bq->lock);
	return ret;
}

static int bq25601_otg_is_enabled(struct regulator_dev *rdev)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	return bq25601_otg_get(bq, &bq->boost.enabled, F_OTG_CONFIG);
}

static int bq25601_otg_get_voltage(struct regulator_dev *rdev)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	return bq25601_otg_get(bq, &bq->boost.uv, F_BOOSTV);
}

static int bq25601_otg_set_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	return bq25601_otg_set(bq, &bq->boost.uv, regulator_list_voltage_linear(rdev, selector));
}

static int bq25601_otg_get_current(struct regulator_dev *rdev)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	return bq25601_otg_get(bq, &bq->boost.ua, F_BOOST_LIM);
}

static int bq25601_otg_set_current(struct regulator_dev *rdev, int min_ua, int max_ua)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	int ua = bq25601_round(&bq->board, F_BOOST_LIM, max_ua);

	if (ua < min_ua || ua > max_ua)
		return -EINVAL;
	return bq25601_otg_set(bq, &bq->boost.ua, ua);
}

static int bq25601_otg_get_errors(struct regulator_dev *rdev, unsigned int *flags)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	mutex_lock(&bq->lock);
	bq25601_refresh_all(bq);
	*flags = bq->boost.errors;
	/* The chip pauses boost for the battery's temperature, and goes on by itself (8.3.7.6). */
	if (bq->boost.enabled &&
	    (bq->faults.present & (BIT(BQ25601_FAULT_HOT) | BIT(BQ25601_FAULT_COLD))))
		*flags |= REGULATOR_ERROR_REGULATION_OUT;
	mutex_unlock(&bq->lock);
	return 0;
}

static const struct regulator_ops bq25601_otg_ops = {
	.enable = bq25601_otg_enable,
	.disable = bq25601_otg_disable,
	.is_enabled = bq25601_otg_is_enabled,
	.list_voltage = regulator_list_voltage_linear,
	.get_voltage = bq25601_otg_get_voltage,
	.set_voltage_sel = bq25601_otg_set_voltage,
	.get_current_limit = bq25601_otg_get_current,
	.set_current_limit = bq25601_otg_set_current,
	.get_error_flags = bq25601_otg_get_errors,
};

/* The voltages are those of BOOSTV (8.4.7), and the time is that of the start (8.3.4). */
static const struct regulator_desc bq25601_otg_desc = {
	.name = "usb-otg-vbus",
	.of_match = "usb-otg-vbus",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &bq25601_otg_ops,
	.min_uV = 4850000,
	.uV_step = 150000,
	.n_voltages = 4,
	.enable_time = 30000,
};

/* This is a work item because consumers answer an event by calling the regulator. */
static void bq25601_otg_notify(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, boost.work);
	unsigned long event = REGULATOR_EVENT_FAIL;
	struct regulator_dev *rdev;

	mutex_lock(&bq->lock);
	rdev = bq->boost.rdev;
	if (bq->boost.errors & REGULATOR_ERROR_OVER_TEMP)
		event |= REGULATOR_EVENT_OVER_TEMP;
	mutex_unlock(&bq->lock);
	if (rdev)
		regulator_notifier_call_chain(rdev, event, NULL);
}

static void bq25601_otg_stop(void *data)
{
	struct bq25601 *bq = data;

	mutex_lock(&bq->lock);
	bq->boost.rdev = NULL;
	mutex_unlock(&bq->lock);
	cancel_work_sync(&bq->boost.work);
}

int devm_bq25601_otg_register(struct bq25601 *bq)
{
	struct regulator_config config = { .dev = bq->dev, .driver_data = bq };
	struct regulation_constraints *limits;
	struct regulator_dev *rdev;

	INIT_WORK(&bq->boost.work, bq25601_otg_notify);
	rdev = devm_regulator_register(bq->dev, &bq25601_otg_desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(bq->dev, PTR_ERR(rdev), "cannot register usb-otg-vbus\n");

	limits = rdev->constraints;
	if (rdev->dev.of_node && !device_property_present(&rdev->dev, "regulator-max-microamp") &&
	    bq25601_otg_get_current(rdev) == 500000)
		dev_info(bq->dev, "usb-otg-vbus gives no regulator-max-microamp; limiting it to 0.5 A\n");

	mutex_lock(&bq->lock);
	bq->boost.always_on = limits->always_on;
	bq->boost.on_in_sleep = limits->state_mem.enabled == ENABLE_IN_SUSPEND ||
				(limits->always_on &&
				 limits->state_mem.enabled != DISABLE_IN_SUSPEND);
	bq->boost.rdev = rdev;
	mutex_unlock(&bq->lock);

	/* OTG_CONFIG overrides CHG_CONFIG (Table 6), and only the host can clear it at a plug. */
	if (bq->boost.on_in_sleep && !(bq->irq && device_can_wakeup(bq->dev)))
		dev_warn(bq->dev, "usb-otg-vbus stays on in sleep, so a plug charges nothing until the system wakes; add interrupts and wakeup-source, or regulator-off-in-suspend\n");
	return devm_add_action_or_reset(bq->dev, bq25601_otg_stop, bq);
}
