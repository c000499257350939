// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601 from probe to power-off. */

#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/module.h>
#include <linux/regmap.h>

#include "../common/compat.h"
#include "bq25601.h"

/* Attempts in a row where the work item cannot retry: probe, suspend and removal. */
#define BQ25601_LAST_TRIES	3
#define BQ25601_AWAKE_MS	1000

static bool bq25601_precious(struct device *dev, unsigned int reg)
{
	return reg == BQ25601_REG_FAULT;
}

static const struct regmap_config bq25601_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = BQ25601_REG_PART,
	.precious_reg = bq25601_precious,
};

static int bq25601_sync_retry(struct bq25601 *bq)
{
	int tries = BQ25601_LAST_TRIES, ret;

	do {
		ret = bq25601_sync(bq);
	} while (ret && --tries);
	return ret;
}

static void bq25601_sync_unlocked(struct bq25601 *bq)
{
	mutex_lock(&bq->lock);
	bq25601_sync(bq);
	mutex_unlock(&bq->lock);
}

static void bq25601_work(struct work_struct *work)
{
	bq25601_sync_unlocked(container_of(work, struct bq25601, work.work));
}

/* During suspend the sync does nothing, as the bus may be down. Resume syncs anyway. */
static irqreturn_t bq25601_irq(int irq, void *data)
{
	struct bq25601 *bq = data;

	pm_wakeup_event(bq->dev, BQ25601_AWAKE_MS);
	bq25601_sync_unlocked(bq);
	return IRQ_HANDLED;
}

static void bq25601_battery_report(struct bq_supervisor *sup, const struct bq_report *report)
{
	struct bq25601 *bq = container_of(sup, struct bq25601, supervisor);

	mutex_lock(&bq->lock);
	bq->wanted.policy.battery = *report;
	bq25601_update(bq);
	mutex_unlock(&bq->lock);
}

static void bq25601_upstream_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, upstream_work);
	unsigned int i;
	int ua = 0;

	for (i = 0; i < BQ_MAX_PARTNERS && !ua; i++)
		if (bq_partner_get(&bq->upstream, i, POWER_SUPPLY_PROP_ONLINE) > 0)
			ua = bq_partner_get(&bq->upstream, i, POWER_SUPPLY_PROP_CURRENT_MAX);

	mutex_lock(&bq->lock);
	bq->upstream_ua = ua < 0 ? BQ_UNKNOWN : ua;
	bq25601_update(bq);
	mutex_unlock(&bq->lock);
}

static void bq25601_upstream_changed(struct bq_partners *set)
{
	struct bq25601 *bq = container_of(set, struct bq25601, upstream);

	queue_work(system_freezable_wq, &bq->upstream_work);
}

/* Leave the chip to charge by itself, within the battery's limits. */
static void bq25601_hand_back(struct bq25601 *bq, bool power_off)
{
	struct bq25601_wanted *wanted = &bq->wanted;
	int ret;

	mutex_lock(&bq->lock);
	wanted->policy.supervision = BQ_REMOVING;
	wanted->regs = bq->board;
	wanted->precharge_ua = bq->precharge_max_ua;
	wanted->input_ua = BQ_UNKNOWN;
	if (power_off && bq->ship) {
		dev_info(bq->dev, "entering ship mode\n");
		bq25601_set(&wanted->regs, F_BATFET_DIS, 1);
	}
	ret = bq25601_sync_retry(bq);
	if (ret)
		dev_err(bq->dev, "cannot leave the charger in a safe state (%pe)\n", ERR_PTR(ret));
	bq->off = true;
	mutex_unlock(&bq->lock);
	cancel_delayed_work_sync(&bq->work);
}

static void bq25601_release(void *bq)
{
	bq25601_hand_back(bq, false);
}

static void bq25601_shutdown(struct i2c_client *client)
{
	bq25601_hand_back(i2c_get_clientdata(client), system_state == SYSTEM_POWER_OFF);
}

static void bq25601_set_psy(struct bq25601 *bq, struct power_supply *psy)
{
	mutex_lock(&bq->lock);
	bq->psy = psy;
	mutex_unlock(&bq->lock);
}

static void bq25601_stop_events(void *bq)
{
	bq25601_set_psy(bq, NULL);
}

static int bq25601_identify(struct bq25601 *bq)
{
	int tries = BQ25601_LAST_TRIES, ret;

	do {
		ret = bq25601_read(bq, &bq->chip);
		if (!ret && bq25601_plausible(&bq->chip))
			return 0;
	} while (--tries);

	if (ret)
		return dev_err_probe(bq->dev, ret, "no answer from the charger\n");
	return dev_err_probe(bq->dev, -ENODEV, "not a bq25601: part number %d\n",
			     bq25601_get(&bq->chip, F_PN));
}

static int bq25601_take_over(struct bq25601 *bq)
{
	struct bq_cell cell;
	int ret;

	ret = bq_cell_read(bq->dev, &cell);
	if (ret)
		return ret;
	bq_supervisor_init(&bq->supervisor, bq->dev, &cell, &bq->wanted.policy,
			   bq25601_battery_report);

	ret = bq25601_identify(bq) ?: bq25601_read_board(bq, &cell);
	if (ret)
		return ret;

	/* /CE keeps its level until the limits have been written. */
	bq->ce_on = -1;
	bq->ce = devm_gpiod_get_optional(bq->dev, "ce", GPIOD_ASIS);
	if (IS_ERR(bq->ce))
		return dev_err_probe(bq->dev, PTR_ERR(bq->ce), "cannot get ce-gpios\n");

	ret = devm_add_action_or_reset(bq->dev, bq25601_release, bq);
	if (ret)
		return ret;
	mutex_lock(&bq->lock);
	ret = bq25601_sync_retry(bq);
	mutex_unlock(&bq->lock);
	return ret ? dev_err_probe(bq->dev, ret, "cannot program the charger\n") : 0;
}

static int bq25601_follow_upstream(struct bq25601 *bq, struct power_supply *psy)
{
	if (!device_property_present(bq->dev, "power-supplies"))
		return 0;
	bq_partners_init(&bq->upstream, BQ_SUPPLIERS, bq25601_upstream_changed);
	return devm_work_autocancel(bq->dev, &bq->upstream_work, bq25601_upstream_work) ?:
	       devm_bq_partners_watch(&bq->upstream, psy);
}

static int bq25601_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct power_supply *psy;
	struct bq25601 *bq;
	int ret;

	bq = devm_kzalloc(dev, sizeof(*bq), GFP_KERNEL);
	if (!bq)
		return -ENOMEM;
	bq->dev = dev;
	bq->has_irq = client->irq > 0;
	mutex_init(&bq->lock);
	INIT_DELAYED_WORK(&bq->work, bq25601_work);
	i2c_set_clientdata(client, bq);

	bq->regmap = devm_regmap_init_i2c(client, &bq25601_regmap_config);
	if (IS_ERR(bq->regmap))
		return dev_err_probe(dev, PTR_ERR(bq->regmap), "cannot set up the regmap\n");

	/* First, so that the limits hold even if the rest fails or has to wait. */
	ret = bq25601_take_over(bq);
	if (ret)
		return ret;

	psy = devm_bq25601_supply_register(bq);
	if (IS_ERR(psy))
		return dev_err_probe(dev, PTR_ERR(psy), "cannot register the supply\n");
	bq25601_set_psy(bq, psy);

	ret = devm_add_action_or_reset(dev, bq25601_stop_events, bq) ?:
	      bq25601_follow_upstream(bq, psy) ?:
	      devm_bq_supervisor_start(&bq->supervisor, psy) ?:
	      devm_bq25601_otg_register(bq) ?:
	      devm_bq25601_cooling_register(bq);
	if (ret || !bq->has_irq)
		return ret;

	ret = devm_request_threaded_irq(dev, client->irq, NULL, bq25601_irq,
					IRQF_ONESHOT | IRQF_TRIGGER_FALLING, bq->desc.name, bq);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get the interrupt\n");

	/* An interrupt may have been missed before the handler was installed. */
	bq25601_sync_unlocked(bq);
	return 0;
}

static int bq25601_resume(struct device *dev)
{
	struct bq25601 *bq = dev_get_drvdata(dev);

	mutex_lock(&bq->lock);
	bq->off = false;
	bq->asleep = false;
	bq->wanted.policy.supervision = BQ_SUPERVISED;
	bq25601_sync(bq);
	mutex_unlock(&bq->lock);
	return 0;
}

static int bq25601_suspend(struct device *dev)
{
	struct bq25601 *bq = dev_get_drvdata(dev);
	bool unsafe;
	int ret;

	mutex_lock(&bq->lock);
	bq->asleep = true;
	if (!bq_supervisor_will_wake(&bq->supervisor) || !bq->wanted.policy.online)
		bq->wanted.policy.supervision = BQ_UNATTENDED;
	ret = bq25601_sync_retry(bq);
	unsafe = ret && (bq25601_get(&bq->chip, F_WATCHDOG) || bq25601_get(&bq->chip, F_EN_HIZ) ||
			 bq25601_get(&bq->chip, F_OTG_CONFIG));
	bq->off = true;
	mutex_unlock(&bq->lock);
	if (!unsafe)
		return 0;

	dev_err(dev, "cannot make the charger safe for sleep (%pe)\n", ERR_PTR(ret));
	bq25601_resume(dev);
	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(bq25601_pm, bq25601_suspend, bq25601_resume);

static const struct of_device_id bq25601_of_ids[] = {
	{ .compatible = "ti,bq25601" },
	{ }
};
MODULE_DEVICE_TABLE(of, bq25601_of_ids);

static const struct i2c_device_id bq25601_ids[] = {
	{ .name = "bq25601" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, bq25601_ids);

static struct i2c_driver bq25601_driver = {
	.driver = {
		.name = "bq25601-charger",
		.of_match_table = bq25601_of_ids,
		.pm = pm_sleep_ptr(&bq25601_pm),
	},
	.bq_i2c_probe = bq25601_probe,
	.shutdown = bq25601_shutdown,
	.id_table = bq25601_ids,
};
module_i2c_driver(bq25601_driver);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("TI bq25601 charger driver");
MODULE_LICENSE("GPL");
