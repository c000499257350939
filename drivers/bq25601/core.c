// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601 from probe to unbind. */

#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/module.h>
#include <linux/pm_wakeirq.h>
#include <linux/regmap.h>

#include "../common/compat.h"
#include "bq25601.h"

#define BQ25601_AWAKE_MS	1000
#define BQ25601_WRONG_PART	"not a %s: part number %d\n"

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

static void bq25601_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, work.work);

	mutex_lock(&bq->lock);
	bq25601_sync(bq);
	mutex_unlock(&bq->lock);
}

/* During suspend the sync does nothing, as the bus may be down. Resume syncs anyway. */
static irqreturn_t bq25601_irq(int irq, void *data)
{
	struct bq25601 *bq = data;

	mutex_lock(&bq->lock);
	if (bq->wake_armed || !bq->wanted.policy.online)
		pm_wakeup_event(bq->dev, BQ25601_AWAKE_MS);
	if (bq->retry_ms)
		mod_delayed_work(system_freezable_wq, &bq->late_work, 0);
	bq25601_sync(bq);
	mutex_unlock(&bq->lock);
	return IRQ_HANDLED;
}

static void bq25601_battery_report(struct bq_supervisor *sup, const struct bq_reports *reports)
{
	struct bq25601 *bq = container_of(sup, struct bq25601, supervisor);

	if (sup->lends_thresholds)
		bq25601_show_thresholds(bq);
	mutex_lock(&bq->lock);
	bq->wanted.policy.batteries = *reports;
	bq25601_update(bq);
	bq25601_check(bq);
	mutex_unlock(&bq->lock);
}

static void bq25601_upstream_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, upstream_work);
	unsigned int i;
	int ua = 0;

	for (i = 0; i < BQ_MAX_PARTNERS && ua <= 0; i++)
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

static void bq25601_release(void *bq)
{
	bq25601_hand_back(bq, BQ_HOST_LEAVING);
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

static int bq25601_follow_upstream(struct bq25601 *bq, struct power_supply *psy)
{
	bq_partners_init(&bq->upstream, BQ_PORTS, bq25601_upstream_changed);
	return devm_work_autocancel(bq->dev, &bq->upstream_work, bq25601_upstream_work) ?:
	       devm_bq_partners_watch(&bq->upstream, psy);
}

/* Once the chip is within its limits: its supply, and all that needs one. */
static int devm_bq25601_publish(struct bq25601 *bq)
{
	struct power_supply *psy = devm_bq25601_supply_register(bq);

	if (IS_ERR(psy))
		return PTR_ERR(psy);
	bq25601_set_psy(bq, psy);
	return devm_add_action_or_reset(bq->dev, bq25601_stop_events, bq) ?:
	       bq25601_follow_upstream(bq, psy) ?:
	       devm_bq_supervisor_start(&bq->supervisor, psy);
}

/* Queue the next try of a chip that is late, or with @again false end the tries. */
static void bq25601_retry(struct bq25601 *bq, bool again)
{
	mutex_lock(&bq->lock);
	bq->retry_ms = again && bq->retry_ms ? bq_next_retry_ms(bq->retry_ms) : 0;
	if (bq->retry_ms)
		queue_delayed_work(system_freezable_wq, &bq->late_work,
				   msecs_to_jiffies(bq->retry_ms));
	mutex_unlock(&bq->lock);
}

static void bq25601_late_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, late_work.work);
	int ret;

	if (!READ_ONCE(bq->retry_ms))
		return;
	mutex_lock(&bq->lock);
	ret = bq25601_sync(bq);
	mutex_unlock(&bq->lock);
	if (ret) {
		/* One spoilt reply can look like another chip, so even that is tried again. */
		if (ret == -ENODEV)
			dev_err_once(bq->dev, BQ25601_WRONG_PART, bq->model->name,
				     bq25601_get(&bq->chip, F_PN));
		bq25601_retry(bq, true);
		return;
	}

	ret = devm_bq25601_publish(bq);
	if (ret)
		dev_err(bq->dev, "cannot register the supply (%pe)\n", ERR_PTR(ret));
	bq25601_retry(bq, false);
}

/* Before the devres go, since the work adds to them. */
static void bq25601_remove(struct i2c_client *client)
{
	struct bq25601 *bq = i2c_get_clientdata(client);

	bq25601_retry(bq, false);
	cancel_delayed_work_sync(&bq->late_work);
}

static void bq25601_shutdown(struct i2c_client *client)
{
	bq25601_remove(client);
	bq25601_hand_back(i2c_get_clientdata(client), bq_shutdown_host());
}

static const struct i2c_device_id bq25601_ids[] = {
	{ "bq25600", BQ25600 },
	{ "bq25600d", BQ25600D },
	{ "bq25601", BQ25601 },
	{ "bq25601d", BQ25601D },
	{ "sgm41511", SGM41511 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, bq25601_ids);

/* All that needs no answer from the chip. */
static int bq25601_init(struct bq25601 *bq, struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(bq25601_ids, client);
	struct device *dev = &client->dev;
	int ret;

	bq->dev = dev;
	bq->model = id ? &bq25601_chips[id->driver_data] : device_get_match_data(dev);
	bq->irq = max(client->irq, 0);
	bq->supervisor.report = bq25601_battery_report;
	mutex_init(&bq->lock);
	INIT_DELAYED_WORK(&bq->work, bq25601_work);
	INIT_DELAYED_WORK(&bq->late_work, bq25601_late_work);
	i2c_set_clientdata(client, bq);

	bq->regmap = devm_regmap_init_i2c(client, &bq25601_regmap_config);
	if (IS_ERR(bq->regmap))
		return dev_err_probe(dev, PTR_ERR(bq->regmap), "cannot set up the regmap\n");

	ret = devm_bq_cell_read(dev, &bq->cell) ?: devm_bq25601_describe(bq) ?:
	      devm_bq_supervisor_init(&bq->supervisor, dev, bq->desc.name, &bq->cell,
				      &bq->wanted.policy) ?:
	      bq25601_read_board(bq);
	if (ret)
		return ret;

	/* /CE keeps its level until the limits have been written. */
	bq->ce_on = -1;
	bq->ce = devm_gpiod_get_optional(dev, "ce", GPIOD_ASIS);
	if (IS_ERR(bq->ce))
		return dev_err_probe(dev, PTR_ERR(bq->ce), "cannot get ce-gpios\n");
	return devm_add_action_or_reset(dev, bq25601_release, bq);
}

static int bq25601_request_irq(struct bq25601 *bq)
{
	int ret;

	if (!bq->irq)
		return 0;
	/* The I2C core would let it wake the system from every sleep; pm.c chooses. */
	dev_pm_clear_wake_irq(bq->dev);
	ret = devm_request_threaded_irq(bq->dev, bq->irq, NULL, bq25601_irq,
					IRQF_ONESHOT | IRQF_TRIGGER_FALLING, bq->desc.name, bq);
	return ret ? dev_err_probe(bq->dev, ret, "cannot get the interrupt\n") : 0;
}

static int bq25601_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct bq25601 *bq;
	int ret, mute;

	bq = devm_kzalloc(dev, sizeof(*bq), GFP_KERNEL);
	if (!bq)
		return -ENOMEM;
	ret = bq25601_init(bq, client);
	if (ret)
		return ret;

	/* First, so that the limits hold even if the rest fails or has to wait. */
	mutex_lock(&bq->lock);
	mute = bq25601_sync_retry(bq);
	mutex_unlock(&bq->lock);
	if (mute == -ENODEV)
		return dev_err_probe(dev, mute, BQ25601_WRONG_PART, bq->model->name,
				     bq25601_get(&bq->chip, F_PN));
	ret = mute ? 0 : devm_bq25601_publish(bq);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the supply\n");

	ret = devm_bq25601_otg_register(bq) ?: devm_bq25601_cooling_register(bq) ?:
	      devm_bq25601_extcon_register(bq) ?: bq25601_request_irq(bq);
	if (ret)
		return ret;

	mutex_lock(&bq->lock);
	if (mute) {
		dev_warn(dev, "no answer from the charger (%pe); will keep trying\n",
			 ERR_PTR(mute));
		bq->retry_ms = bq_next_retry_ms(0);
		queue_delayed_work(system_freezable_wq, &bq->late_work,
				   msecs_to_jiffies(bq->retry_ms));
	} else if (bq->irq) {
		/* An interrupt may have been missed before the handler was installed. */
		bq25601_sync(bq);
	}
	mutex_unlock(&bq->lock);
	return 0;
}

static const struct of_device_id bq25601_of_ids[] = {
	{ .compatible = "ti,bq25600", .data = &bq25601_chips[BQ25600] },
	{ .compatible = "ti,bq25600d", .data = &bq25601_chips[BQ25600D] },
	{ .compatible = "ti,bq25601", .data = &bq25601_chips[BQ25601] },
	{ .compatible = "ti,bq25601d", .data = &bq25601_chips[BQ25601D] },
	{ .compatible = "sgmicro,sgm41511", .data = &bq25601_chips[SGM41511] },
	{ }
};
MODULE_DEVICE_TABLE(of, bq25601_of_ids);

static struct i2c_driver bq25601_driver = {
	.driver = {
		.name = "bq25601-charger",
		.of_match_table = bq25601_of_ids,
		.pm = pm_sleep_ptr(&bq25601_pm),
	},
	.bq_i2c_probe = bq25601_probe,
	.remove = bq25601_remove,
	.shutdown = bq25601_shutdown,
	.id_table = bq25601_ids,
};
module_i2c_driver(bq25601_driver);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("TI bq25600, bq25601 and related chargers");
MODULE_LICENSE("GPL");
