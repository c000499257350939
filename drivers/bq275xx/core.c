// SPDX-License-Identifier: GPL-2.0-only
/* TI bq27500, bq27501 and bq27530-G1 fuel gauges. */

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "bq275xx.h"

#define BQ275XX_PROBE_TRIES	3
/* Long enough for the snapshot that an interrupt asks for, and its event. */
#define BQ275XX_AWAKE_MS	2000
#define BQ275XX_JOB_POLL_MS	100
#define BQ275XX_RESEAL_MS	10000
#define BQ275XX_FACTORY_UNSEAL	0x36720414
#define BQ275XX_FACTORY_FULL	0xffffffff

/* A change of these flags hints at a reset or another pack. */
#define BQ275XX_SYNC_FLAGS	(BQ275XX_FLAG_BAT_DET | BQ275XX_FLAG_SOC1 | BQ275XX_FLAG_FINAL)

static const enum power_supply_property bq27501_props[] = {
	POWER_SUPPLY_PROP_VOLTAGE_NOW,
	POWER_SUPPLY_PROP_CURRENT_NOW,
	POWER_SUPPLY_PROP_CURRENT_AVG,
	POWER_SUPPLY_PROP_POWER_NOW,
	POWER_SUPPLY_PROP_POWER_AVG,
	POWER_SUPPLY_PROP_TEMP,
	POWER_SUPPLY_PROP_CHARGE_NOW,
	POWER_SUPPLY_PROP_CHARGE_FULL,
	POWER_SUPPLY_PROP_TIME_TO_EMPTY_NOW,
	POWER_SUPPLY_PROP_CYCLE_COUNT,
	POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN,
	POWER_SUPPLY_PROP_ENERGY_NOW,
	POWER_SUPPLY_PROP_TIME_TO_FULL_NOW,
};

static const enum power_supply_property bq27530_props[] = {
	POWER_SUPPLY_PROP_VOLTAGE_NOW,
	POWER_SUPPLY_PROP_CURRENT_NOW,
	POWER_SUPPLY_PROP_CURRENT_AVG,
	POWER_SUPPLY_PROP_POWER_NOW,
	POWER_SUPPLY_PROP_POWER_AVG,
	POWER_SUPPLY_PROP_TEMP,
	POWER_SUPPLY_PROP_CHARGE_NOW,
	POWER_SUPPLY_PROP_CHARGE_FULL,
	POWER_SUPPLY_PROP_TIME_TO_EMPTY_NOW,
	POWER_SUPPLY_PROP_CYCLE_COUNT,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
};

bool bq275xx_type_fits(const struct bq275xx *bq, int type)
{
	if (bq275xx_is_530(bq))
		return type == BQ27530_TYPE;
	return type == BQ27500_TYPE || type == BQ27501_TYPE;
}

/* Returns -ENODEV, having said so, if it is another chip that answers. */
int bq275xx_identify(struct bq275xx *bq)
{
	int type, firmware, chemistry;

	type = bq275xx_query(bq, BQ275XX_DEVICE_TYPE);
	if (type <= 0)
		return type ?: -EPROTO;
	if (!bq275xx_type_fits(bq, type)) {
		dev_err(bq->bat.dev, "device type %04x is not a %s's; check the compatible\n",
			type, bq->bat.gauge.model);
		return -ENODEV;
	}

	firmware = bq275xx_query(bq, BQ275XX_FW_VERSION);
	if (firmware < 0)
		return firmware;
	chemistry = bq275xx_query(bq, BQ275XX_CHEM_ID);
	if (chemistry < 0)
		return chemistry;

	bq->id = (struct bq275xx_id) { .type = type, .firmware = firmware, .chemistry = chemistry };
	bq->stale = true;
	return 0;
}

/* Whether a user's request may go to the gauge now. */
int bq275xx_ready(struct bq275xx *bq)
{
	if (bq->busy || bq->bat.suspended)
		return -EBUSY;
	return bq->lost ? -ENODATA : 0;
}

/* Read what seldom changes, and restore the settings that a reset would clear. */
static int bq275xx_sync(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	struct device *dev = bq->bat.dev;
	int status, ret = 0;

	status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (status < 0)
		return status;
	regs->status = status;

	if (status & BQ275XX_STATUS_HIBERNATE)
		ret = bq275xx_control(bq, BQ275XX_CLEAR_HIBERNATE);
	if (!ret && !(status & BQ275XX_STATUS_SNOOZE) &&
	    device_property_read_bool(dev, "ti,sleep-plus"))
		ret = bq275xx_control(bq, BQ275XX_SET_SLEEP_PLUS);
	if (ret || bq275xx_is_530(bq))
		return ret;

	ret = bq275xx_read_word(bq, BQ27501_DESIGN_CAPACITY);
	if (ret < 0)
		return ret;
	put_unaligned_le16(ret, &regs->raw[BQ27501_DESIGN_CAPACITY]);
	return 0;
}

static int bq275xx_read_range(struct bq275xx *bq, struct bq275xx_regs *regs, u8 first, u8 end)
{
	int ret = bq275xx_read(&bq->port, first, &regs->raw[first], end - first);

	bq->read_at = ktime_get_boottime();
	return ret;
}

static int bq275xx_read_standard(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	enum bq275xx_reply reply;
	bool was_blank = bq->blank;
	int ret;

	bq->blank = false;
	if (bq275xx_is_530(bq))
		ret = bq275xx_read_range(bq, regs, BQ275XX_TEMP, BQ27530_STANDARD_END) ?:
		      bq275xx_read_range(bq, regs, BQ27530_TAPER_CURRENT, BQ27530_CHARGER_END);
	else
		ret = bq275xx_read_range(bq, regs, BQ275XX_TEMP, BQ27501_STANDARD_END);
	if (ret)
		return ret;

	reply = bq275xx_check(regs);
	if (reply != BQ275XX_REPLY_BLANK)
		return reply == BQ275XX_REPLY_GOOD ? 0 : -EPROTO;

	/* Believe zeros only when they come twice, over a bus that demonstrably works. */
	bq->blank = bq275xx_query(bq, BQ275XX_DEVICE_TYPE) == bq->id.type;
	return bq->blank && was_blank ? 0 : -EPROTO;
}

static bool bq27530_must_be_told(struct bq275xx *bq, u16 flags)
{
	return bq275xx_is_530(bq) && !(flags & BQ275XX_FLAG_BAT_DET) &&
	       device_property_read_bool(bq->bat.dev, "ti,battery-always-present");
}

/* Replace @bq->regs by a good reading, or leave them alone. */
static int bq275xx_fetch(struct bq275xx *bq)
{
	struct bq275xx_regs regs = bq->regs;
	u16 flags;
	int ret;

	ret = bq275xx_read_standard(bq, &regs);
	flags = bq275xx_word(&regs, BQ275XX_FLAGS);
	if ((!ret || bq->blank) && bq27530_must_be_told(bq, flags))
		ret = bq275xx_control(bq, BQ27530_BAT_INSERT) ?: -EAGAIN;

	if (!ret && (bq->stale ||
		     ((flags ^ bq275xx_word(&bq->regs, BQ275XX_FLAGS)) & BQ275XX_SYNC_FLAGS)))
		ret = bq275xx_sync(bq, &regs);

	bq->stale = ret;
	if (!ret)
		bq->regs = regs;
	return ret;
}

static int bq275xx_snapshot(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq275xx *bq = to_bq275xx(bat);
	int ret = 0;

	if (bq->lost)
		return -ENODATA;

	if (!bq->unseen)
		ret = bq275xx_fetch(bq);
	bq->unseen = false;
	if (ret) {
		bq27530_charger_forget(bq);
		return ret;
	}

	bq275xx_decode(&bq->regs, snap);
	bq27530_charger_update(bq, snap);
	if (bq->reseal) {
		bq275xx_try_reseal(bq);
		snap->recheck_ms = BQ275XX_RESEAL_MS;
	}
	return 0;
}

static void bq275xx_event(struct bq_battery *bat, enum bq_battery_event event)
{
	if (event == BQ_EVENT_RESUME)
		to_bq275xx(bat)->stale = true;
}

static irqreturn_t bq275xx_irq(int irq, void *data)
{
	struct bq275xx *bq = data;

	pm_wakeup_event(bq->bat.dev, BQ275XX_AWAKE_MS);
	bq_battery_kick(&bq->bat);
	return IRQ_HANDLED;
}

/* Nothing acknowledges SOC_INT or BAT_LOW, so a level trigger would never stop. */
static unsigned long bq275xx_irq_edges(struct bq275xx *bq, int irq)
{
	switch (irq_get_trigger_type(irq)) {
	case IRQ_TYPE_NONE:
		return IRQF_TRIGGER_FALLING | (bq275xx_is_530(bq) ? 0 : IRQF_TRIGGER_RISING);
	case IRQ_TYPE_LEVEL_LOW:
		return IRQF_TRIGGER_FALLING;
	case IRQ_TYPE_LEVEL_HIGH:
		return IRQF_TRIGGER_RISING;
	default:
		return 0;
	}
}

/* Finds the gauge running, or else in ROM mode. */
static int bq275xx_detect(struct bq275xx *bq)
{
	unsigned int tries = BQ275XX_PROBE_TRIES;
	int ret;

	for (;;) {
		ret = bq->id.type ? 0 : bq275xx_identify(bq);
		if (!ret)
			ret = bq275xx_fetch(bq);
		bq->unseen = !ret;
		if (!ret || ret == -ENODEV)
			return ret;
		if (!--tries)
			break;
		msleep(BQ275XX_PERIOD_MS);
	}

	/* A gauge that talks nonsense has to be bound to be repaired. */
	if (bq->id.type && (ret == -EPROTO || ret == -EAGAIN))
		return 0;
	if (bq->id.type || !bq275xx_was_silent(ret) || !bq275xx_in_rom(bq))
		return dev_err_probe(bq->bat.dev, ret, "the gauge does not answer\n");

	dev_warn(bq->bat.dev, BQ275XX_ROM_MESSAGE);
	bq->lost = true;
	return 0;
}

static void bq275xx_last_reseal(struct bq275xx *bq)
{
	if (!bq->lost && bq275xx_try_reseal(bq))
		dev_err(bq->bat.dev, "the gauge may be left unsealed\n");
}

static void bq275xx_release(void *data)
{
	struct bq275xx *bq = data;

	mutex_lock(&bq->bat.lock);
	bq275xx_last_reseal(bq);
	memzero_explicit(bq->keys, sizeof(bq->keys));
	mutex_unlock(&bq->bat.lock);

	/* The next probe cannot know how recently the gauge was asked. */
	bq275xx_sleep_until(ktime_add_ms(bq->read_at, BQ275XX_PERIOD_MS / 2));
	bq275xx_sleep_until(bq->port.free_at);
}

static int bq275xx_init_port(struct bq275xx_port *port, struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	u32 hz;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) &&
	    !i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK) &&
	    !i2c_check_functionality(adapter,
				     I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_READ_WORD_DATA))
		return dev_err_probe(&client->dev, -EOPNOTSUPP, "the adapter cannot read words\n");

	port->client = client;
	port->long_writes = !device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
			    hz <= I2C_MAX_STANDARD_MODE_FREQ;
	port->regmap = devm_regmap_init_i2c(client, &bq275xx_regmap_config);
	return PTR_ERR_OR_ZERO(port->regmap);
}

static void bq275xx_describe(struct bq275xx *bq)
{
	struct bq_gauge *gauge = &bq->bat.gauge;
	bool supplied = device_property_present(bq->bat.dev, "power-supplies");

	gauge->period_ms = BQ275XX_PERIOD_MS;
	gauge->has_soh = true;
	gauge->read = bq275xx_snapshot;
	gauge->event = bq275xx_event;

	if (bq275xx_is_530(bq)) {
		gauge->props = bq27530_props;
		gauge->num_props = ARRAY_SIZE(bq27530_props);
		gauge->groups = bq27530_groups;
		gauge->has_irq = bq->port.client->irq > 0;
		gauge->has_charger = bq->unseen ? bq27530_drives_charger(&bq->regs, supplied) :
						  !supplied;
	} else {
		gauge->props = bq27501_props;
		gauge->num_props = ARRAY_SIZE(bq27501_props);
		gauge->groups = bq27501_groups;
		if (bq->id.type)
			gauge->model = bq->id.type == BQ27500_TYPE ? "bq27500" : "bq27501";
	}
}

/* What can be compared with the battery node without unsealing anything. */
static void bq275xx_compare_capacity(struct bq275xx *bq)
{
	int gauge_mah = bq275xx_word(&bq->regs, BQ27501_DESIGN_CAPACITY);
	int node_uah = bq->bat.cell.charge_design_uah;

	if (gauge_mah && bq_known(node_uah) && gauge_mah != node_uah / 1000)
		dev_warn(bq->bat.dev, "Design Capacity is %d, the battery node asks for %d\n",
			 gauge_mah, node_uah / 1000);
}

static const struct i2c_device_id bq275xx_ids[] = {
	{ "bq27500", BQ275XX_MAP_501 },
	{ "bq27500-1", BQ275XX_MAP_501 },
	{ "bq27501", BQ275XX_MAP_501 },
	{ "bq27530", BQ275XX_MAP_530 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, bq275xx_ids);

static int bq275xx_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(bq275xx_ids, client);
	struct device *dev = &client->dev;
	struct bq275xx *bq;
	int ret;

	bq = devm_kzalloc(dev, sizeof(*bq), GFP_KERNEL);
	if (!bq)
		return -ENOMEM;
	i2c_set_clientdata(client, bq);
	bq->regs.map = id ? id->driver_data : (uintptr_t)device_get_match_data(dev);
	bq->keys[0] = BQ275XX_FACTORY_UNSEAL;
	bq->keys[1] = BQ275XX_FACTORY_FULL;
	bq->at_rate_at = ktime_get_boottime();

	ret = bq_battery_init(&bq->bat, dev);
	if (ret)
		return ret;
	bq->bat.gauge.model = bq275xx_is_530(bq) ? "bq27530" : "bq27501";

	ret = bq275xx_init_port(&bq->port, client);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, bq275xx_release, bq);
	if (ret)
		return ret;
	ret = bq275xx_detect(bq);
	if (ret)
		return ret;

	bq275xx_describe(bq);
	ret = devm_bq_battery_register(&bq->bat);
	if (ret)
		return ret;

	mutex_lock(&bq->bat.lock);
	if (bq->lost)
		bq_battery_pause(&bq->bat, true);
	else if (!bq275xx_params_probe(bq))
		bq275xx_compare_capacity(bq);
	mutex_unlock(&bq->bat.lock);

	if (bq->bat.gauge.has_charger) {
		ret = devm_bq27530_charger_register(bq);
		if (ret)
			return dev_err_probe(dev, ret, "cannot register the charger\n");
	}

	if (client->irq > 0) {
		ret = devm_request_any_context_irq(dev, client->irq, bq275xx_irq,
						   bq275xx_irq_edges(bq, client->irq),
						   dev_name(dev), bq);
		if (ret < 0)
			return dev_err_probe(dev, ret, "cannot request the interrupt\n");
	}

	return devm_bq275xx_nvmem_register(bq) ?: devm_bq275xx_update_register(bq) ?:
	       devm_bq275xx_debugfs_register(bq);
}

static void bq275xx_shutdown(struct i2c_client *client)
{
	struct bq275xx *bq = i2c_get_clientdata(client);

	/* Half an update leaves a gauge that does not work. */
	mutex_lock(&bq->bat.lock);
	while (bq->busy) {
		mutex_unlock(&bq->bat.lock);
		msleep(BQ275XX_JOB_POLL_MS);
		mutex_lock(&bq->bat.lock);
	}

	bq275xx_last_reseal(bq);
	bq27530_charger_part(bq);
	if (!bq->lost && system_state == SYSTEM_POWER_OFF &&
	    device_property_read_bool(&client->dev, "ti,hibernate-at-power-off")) {
		/* Any later packet would wake it again. */
		bq_battery_pause(&bq->bat, true);
		if (bq275xx_control(bq, BQ275XX_SET_HIBERNATE))
			dev_warn(&client->dev, "cannot ask the gauge to hibernate\n");
	}
	bq->busy = true;
	mutex_unlock(&bq->bat.lock);
}

static int bq275xx_suspend(struct device *dev)
{
	struct bq275xx *bq = dev_get_drvdata(dev);
	int ret = 0;

	mutex_lock(&bq->bat.lock);
	if (bq->busy)
		ret = -EBUSY;
	else
		bq27530_charger_suspend(bq, true);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

static int bq275xx_resume(struct device *dev)
{
	struct bq275xx *bq = dev_get_drvdata(dev);

	mutex_lock(&bq->bat.lock);
	bq27530_charger_suspend(bq, false);
	mutex_unlock(&bq->bat.lock);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(bq275xx_pm, bq275xx_suspend, bq275xx_resume);

static const struct of_device_id bq275xx_of_match[] = {
	{ .compatible = "ti,bq27500", .data = (void *)BQ275XX_MAP_501 },
	{ .compatible = "ti,bq27500-1", .data = (void *)BQ275XX_MAP_501 },
	{ .compatible = "ti,bq27501", .data = (void *)BQ275XX_MAP_501 },
	{ .compatible = "ti,bq27530", .data = (void *)BQ275XX_MAP_530 },
	{ }
};
MODULE_DEVICE_TABLE(of, bq275xx_of_match);

static struct i2c_driver bq275xx_driver = {
	.driver = {
		.name = "bq275xx-battery",
		.of_match_table = bq275xx_of_match,
		.pm = pm_sleep_ptr(&bq275xx_pm),
	},
	.bq_i2c_probe = bq275xx_probe,
	.shutdown = bq275xx_shutdown,
	.id_table = bq275xx_ids,
};
module_i2c_driver(bq275xx_driver);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("TI bq27500, bq27501 and bq27530-G1 fuel gauges");
MODULE_LICENSE("GPL");
