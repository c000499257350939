// SPDX-License-Identifier: GPL-2.0-only
/* The boost converter as the regulator usb-otg-vbus. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "bq25601.h"

static int bq25601_otg_switch(struct regulator_dev *rdev, bool on)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	struct bq25601_wanted wanted;
	int ret = 0;

	mutex_lock(&bq->lock);
	if (bq->off) {
		/* Consumers may suspend after the charger and resume before it. */
		bq->wanted.boost = on;
		goto unlock;
	}
	if (on)
		ret = bq25601_sync(bq);
	if (on && !bq->otg && (ret || bq25601_has_vbus(&bq->chip))) {
		/* This is regulator-boot-on or -always-on, and an error would fail probe. */
		bq->wanted.boost = ret;
		ret = 0;
		goto unlock;
	}
	if (!ret && on && bq25601_has_vbus(&bq->chip)) {
		dev_warn_ratelimited(bq->dev, "no boost while there is power on VBUS\n");
		ret = -EBUSY;
	}
	if (ret)
		goto unlock;

	wanted = bq->wanted;
	wanted.boost = on;
	if (on)
		bq->boost_errors = 0;
	ret = bq25601_change(bq, &wanted);
unlock:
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

static int bq25601_otg_is_enabled(struct regulator_dev *rdev)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	bool on;

	mutex_lock(&bq->lock);
	on = bq->wanted.boost;
	mutex_unlock(&bq->lock);
	return on;
}

static int bq25601_otg_get(struct regulator_dev *rdev, enum bq25601_field field)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	int value;

	mutex_lock(&bq->lock);
	value = bq25601_get(&bq->wanted.regs, field);
	mutex_unlock(&bq->lock);
	return value;
}

static int bq25601_otg_set(struct regulator_dev *rdev, enum bq25601_field field, int value)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	struct bq25601_wanted wanted;
	int ret = 0;

	mutex_lock(&bq->lock);
	wanted = bq->wanted;
	bq25601_set(&wanted.regs, field, value);
	/* The regulator core applies its constraints at once, also to a chip that is late. */
	if (bq->stage == BQ25601_CONFIGURED)
		ret = bq25601_change(bq, &wanted);
	else
		bq->wanted = wanted;
	mutex_unlock(&bq->lock);
	return ret;
}

static int bq25601_otg_get_voltage(struct regulator_dev *rdev)
{
	return bq25601_otg_get(rdev, F_BOOSTV);
}

static int bq25601_otg_set_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	return bq25601_otg_set(rdev, F_BOOSTV, regulator_list_voltage_linear(rdev, selector));
}

static int bq25601_otg_get_current(struct regulator_dev *rdev)
{
	return bq25601_otg_get(rdev, F_BOOST_LIM);
}

static int bq25601_otg_set_current(struct regulator_dev *rdev, int min_ua, int max_ua)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);
	int ua = bq25601_round(&bq->board, F_BOOST_LIM, max_ua);

	return ua < min_ua || ua > max_ua ? -EINVAL : bq25601_otg_set(rdev, F_BOOST_LIM, ua);
}

static int bq25601_otg_get_errors(struct regulator_dev *rdev, unsigned int *flags)
{
	struct bq25601 *bq = rdev_get_drvdata(rdev);

	mutex_lock(&bq->lock);
	bq25601_refresh(bq, false);
	*flags = bq->boost_errors;
	/* The chip pauses boost for the battery's temperature, and goes on by itself. */
	if (bq->wanted.boost && (bq->faults & (BIT(BQ25601_FAULT_HOT) | BIT(BQ25601_FAULT_COLD))))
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

/* A work item, because consumers answer an event by calling the regulator. */
static void bq25601_otg_notify(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, otg_work);
	unsigned long event = REGULATOR_EVENT_FAIL;
	struct regulator_dev *rdev;

	mutex_lock(&bq->lock);
	rdev = bq->otg;
	if (bq->boost_errors & REGULATOR_ERROR_OVER_TEMP)
		event |= REGULATOR_EVENT_OVER_TEMP;
	mutex_unlock(&bq->lock);
	if (rdev)
		regulator_notifier_call_chain(rdev, event, NULL);
}

static void bq25601_otg_stop(void *data)
{
	struct bq25601 *bq = data;

	mutex_lock(&bq->lock);
	bq->otg = NULL;
	mutex_unlock(&bq->lock);
	cancel_work_sync(&bq->otg_work);
}

int devm_bq25601_otg_register(struct bq25601 *bq)
{
	struct regulator_config config = { .dev = bq->dev, .driver_data = bq };
	struct regulation_constraints *limits;
	struct regulator_dev *rdev;

	INIT_WORK(&bq->otg_work, bq25601_otg_notify);
	rdev = devm_regulator_register(bq->dev, &bq25601_otg_desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(bq->dev, PTR_ERR(rdev), "cannot register usb-otg-vbus\n");

	limits = rdev->constraints;
	if (rdev->dev.of_node && !device_property_present(&rdev->dev, "regulator-max-microamp") &&
	    bq25601_otg_get_current(rdev) == 500000)
		dev_info(bq->dev, "usb-otg-vbus gives no regulator-max-microamp; limiting it to 0.5 A\n");

	mutex_lock(&bq->lock);
	bq->boost_always = limits->always_on;
	bq->boost_asleep = limits->state_mem.enabled == ENABLE_IN_SUSPEND ||
			   (limits->always_on && limits->state_mem.enabled != DISABLE_IN_SUSPEND);
	bq->otg = rdev;
	mutex_unlock(&bq->lock);
	return devm_add_action_or_reset(bq->dev, bq25601_otg_stop, bq);
}
