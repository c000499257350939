// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601 from probe to unbind. */

#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/module.h>
#include <linux/pm_wakeirq.h>
#include <linux/regmap.h>

#include "../common/compat.h"
#include "bq25601.h"

/* After a plug the system stays awake this long, for user space to hear of it. */
#define BQ25601_AWAKE_MS	1000
#define BQ25601_WRONG_PART	"not a %s: part number %d; correct the compatible\n"

/* A read clears the latched faults (8.3.9.3). */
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

static int bq25601_lock_and_sync(struct bq25601 *bq)
{
	int ret;

	mutex_lock(&bq->lock);
	ret = bq_supervisor_sync(&bq->sup);
	mutex_unlock(&bq->lock);
	return ret;
}

static void bq25601_work(struct work_struct *work)
{
	bq25601_lock_and_sync(container_of(work, struct bq25601, work.work));
}

/* While the chip is suspended the sync does nothing, as the bus may be down. The resume syncs. */
static irqreturn_t bq25601_irq(int irq, void *data)
{
	struct bq25601 *bq = data;

	bq_late_hurry(&bq->late);

	mutex_lock(&bq->lock);
	if (bq->wake_armed || !bq->vbus.online)
		pm_wakeup_event(bq->dev, BQ25601_AWAKE_MS);
	bq_supervisor_sync(&bq->sup);
	mutex_unlock(&bq->lock);
	return IRQ_HANDLED;
}

/* Registers the supply, and starts to follow its ports and batteries. The chip has its limits. */
static int devm_bq25601_publish(struct bq25601 *bq)
{
	struct power_supply *psy;
	int ret;

	psy = devm_bq25601_supply_register(bq);
	if (IS_ERR(psy))
		return PTR_ERR(psy);
	bq->vbus.ports.offered = bq25601_port_offered;
	ret = devm_bq_ports_follow(&bq->vbus.ports, psy);
	if (ret)
		return ret;
	/* This comes last, so that a failure leaves no reports that nobody renews. */
	ret = devm_bq_supervisor_start(&bq->sup, psy);
	if (ret)
		return ret;
	bq25601_check_timer(bq);
	return 0;
}

static bool bq25601_try_late(struct bq_late *late)
{
	struct bq25601 *bq = container_of(late, struct bq25601, late);
	int ret;

	/* A corrupted reply can look like a wrong part number, so -ENODEV is tried again too. */
	ret = bq25601_lock_and_sync(bq);
	if (ret == -ENODEV)
		dev_err_once(bq->dev, BQ25601_WRONG_PART, bq->model->name,
			     bq25601_get(&bq->chip, F_PN));
	if (ret)
		return false;

	/* Until the supply is registered, the chip has the limits for a missing gauge. */
	if (!devres_open_group(bq->dev, late, GFP_KERNEL))
		return false;
	ret = devm_bq25601_publish(bq);
	if (ret) {
		devres_release_group(bq->dev, late);
		dev_err_once(bq->dev, "cannot register the supply (%pe); will keep trying\n",
			     ERR_PTR(ret));
		return false;
	}
	devres_remove_group(bq->dev, late);
	bq_probe_described_gauges(bq->dev, bq->sup.desc.name);
	return true;
}

/* bq25601_try_late() adds devres, so the tries have to end before the devres are released. */
static void bq25601_remove(struct i2c_client *client)
{
	struct bq25601 *bq = i2c_get_clientdata(client);

	bq_late_stop(&bq->late);
}

static void bq25601_shutdown(struct i2c_client *client)
{
	bq25601_remove(client);
	bq25601_release(i2c_get_clientdata(client), bq_shutdown_host());
}

static void bq25601_release_action(void *bq)
{
	bq25601_release(bq, BQ_HOST_LEAVING);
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

/* The part of probe that needs no answer from the chip. */
static int bq25601_init(struct bq25601 *bq, struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(bq25601_ids, client);
	struct device *dev = &client->dev;
	int ret;

	bq->dev = dev;
	bq->model = id ? &bq25601_chips[id->driver_data] : device_get_match_data(dev);
	if (!bq->model)
		return dev_err_probe(dev, -ENODEV, BQ_UNKNOWN_CHIP, client->name);
	bq->irq = max(client->irq, 0);
	bq->sup.dev = dev;
	bq->sup.info = &bq->info;
	bq->sup.ops = &bq25601_charger_ops;
	bq->sup.lock = &bq->lock;
	bq->may_be_shipped = true;
	mutex_init(&bq->lock);
	INIT_DELAYED_WORK(&bq->work, bq25601_work);
	bq_late_init(&bq->late, bq25601_try_late);
	i2c_set_clientdata(client, bq);

	bq->regmap = devm_regmap_init_i2c(client, &bq25601_regmap_config);
	if (IS_ERR(bq->regmap))
		return dev_err_probe(dev, PTR_ERR(bq->regmap), "cannot set up the regmap\n");

	ret = devm_bq_cell_read(dev, &bq->cell);
	if (ret)
		return ret;
	ret = devm_bq25601_describe(bq);
	if (ret)
		return ret;
	bq_charger_info_init(&bq->info, &bq->cell);
	ret = devm_bq_supervisor_init(&bq->sup, &bq->cell);
	if (ret)
		return ret;
	bq25601_read_board(bq);
	bq25601_take_settings(bq);
	return 0;
}

/* /CE keeps its level until the limits have been written. */
static int bq25601_get_ce(struct bq25601 *bq)
{
	struct gpio_desc *ce = devm_gpiod_get_optional(bq->dev, "ce", GPIOD_ASIS);

	bq->ce_level = -1;
	if (IS_ERR(ce))
		return PTR_ERR(ce);
	bq->ce = ce;
	return 0;
}

static int bq25601_request_irq(struct bq25601 *bq)
{
	int ret;

	if (!bq->irq)
		return 0;
	/* The I2C core would let INT end every sleep. pm.c decides that for each sleep instead. */
	dev_pm_clear_wake_irq(bq->dev);
	ret = devm_request_threaded_irq(bq->dev, bq->irq, NULL, bq25601_irq,
					IRQF_ONESHOT | IRQF_TRIGGER_FALLING, bq->sup.desc.name, bq);
	if (ret)
		return dev_err_probe(bq->dev, ret, "cannot get the interrupt\n");
	return 0;
}

/* Registers the interfaces that can exist before the chip has answered. */
static int devm_bq25601_add_interfaces(struct bq25601 *bq)
{
	int ret;

	ret = devm_bq25601_otg_register(bq);
	if (ret)
		return ret;
	ret = devm_bq25601_cooling_register(bq);
	if (ret)
		return ret;
	ret = devm_bq25601_power_off_register(bq);
	if (ret)
		return ret;
	ret = devm_bq25601_extcon_register(bq);
	if (ret)
		return ret;
	return bq25601_request_irq(bq);
}

static int bq25601_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	int ret, ce_error, sync_error;
	struct bq25601 *bq;

	bq = devm_kzalloc(dev, sizeof(*bq), GFP_KERNEL);
	if (!bq)
		return -ENOMEM;
	ret = bq25601_init(bq, client);
	if (ret)
		return ret;

	ce_error = bq25601_get_ce(bq);
	ret = devm_add_action_or_reset(dev, bq25601_release_action, bq);
	if (ret)
		return ret;

	/* The limits are written first, so that they apply even if probe fails or is deferred. */
	mutex_lock(&bq->lock);
	sync_error = bq_supervisor_set_host(&bq->sup, BQ_HOST_RUNNING);
	mutex_unlock(&bq->lock);
	if (sync_error == -ENODEV)
		return dev_err_probe(dev, sync_error, BQ25601_WRONG_PART, bq->model->name,
				     bq25601_get(&bq->chip, F_PN));
	if (ce_error)
		return dev_err_probe(dev, ce_error, "cannot get ce-gpios\n");
	if (!sync_error) {
		ret = devm_bq25601_publish(bq);
		if (ret)
			return dev_err_probe(dev, ret, "cannot register the supply\n");
	}

	ret = devm_bq25601_add_interfaces(bq);
	if (ret)
		return ret;

	if (sync_error) {
		if (!bq->logged_stranger)
			dev_warn(dev, "no answer from the charger (%pe); will keep trying\n",
				 ERR_PTR(sync_error));
		bq_late_start(&bq->late);
	} else if (bq->irq) {
		/* An interrupt may have been missed before the handler was installed. */
		bq25601_lock_and_sync(bq);
	}
	return 0;
}

static const struct of_device_id bq25601_of_ids[] = {
	{ .compatible = "ti,bq25600", .data = &bq25601_chips[BQ25600] },
	{ .compatible = "ti,bq25600d", .data = &bq25601_chips[BQ25600D] },
	{ .compatible = "ti,bq25601", .data = &bq25601_chips[BQ25601] },
	{ .compatible = "ti,bq25601d", .data = &bq25601_chips[BQ25601D] },
	{ .compatible = "sgmicro,sgm41511", .data = &bq25601_chips[SGM41511] },
	{ .compatible = "sgm,sgm41511", .data = &bq25601_chips[SGM41511] },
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
MODULE_VERSION(BQ_VERSION);
