// SPDX-License-Identifier: GPL-2.0-only
/* TI bq27500, bq27501 and bq27530-G1 fuel gauges, from probe to power-off. */

#include <linux/async.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../common/supply.h"
#include "bq275xx.h"

#define BQ275XX_PROBE_TRIES	3
/* This is long enough for the snapshot that an interrupt asks for, and its event. */
#define BQ275XX_AWAKE_MS	2000
#define BQ275XX_JOB_POLL_MS	100
#define BQ275XX_RESEAL_MS	10000
#define BQ275XX_SHUNT_MIN	1000
#define BQ275XX_SHUNT_MAX	47000

static bool any_type;
module_param(any_type, bool, 0644);
MODULE_PARM_DESC(any_type, "Bind to a gauge of another device type, only to flash it back");

static char bq275xx_name[BQ_BATTERY_NAME_SIZE];
module_param_string(name, bq275xx_name, sizeof(bq275xx_name), 0444);
MODULE_PARM_DESC(name, "Name of the first gauge's supply, such as BAT0");

static const enum power_supply_property bq275xx_props[] = {
	POWER_SUPPLY_PROP_VOLTAGE_NOW,
	POWER_SUPPLY_PROP_CURRENT_NOW,
	POWER_SUPPLY_PROP_CURRENT_AVG,
	POWER_SUPPLY_PROP_POWER_NOW,
	POWER_SUPPLY_PROP_POWER_AVG,
	POWER_SUPPLY_PROP_TEMP,
	POWER_SUPPLY_PROP_CHARGE_NOW,
	POWER_SUPPLY_PROP_CHARGE_COUNTER,
	POWER_SUPPLY_PROP_CHARGE_FULL,
	POWER_SUPPLY_PROP_TIME_TO_EMPTY_NOW,
	POWER_SUPPLY_PROP_CYCLE_COUNT,
#ifdef CONFIG_BQ_POWER_PRODUCTION
	POWER_SUPPLY_PROP_SERIAL_NUMBER,
#endif
};

static int bq275xx_snapshot(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq275xx *bq = to_bq275xx(bat);
	int ret = 0;

	if (bq->state == BQ275XX_ABSENT)
		return 0;
	if (bq->state != BQ275XX_RUNNING)
		return -ENODATA;

	if (bq->regs_state == BQ275XX_REGS_PROBED)
		bq->regs_state = BQ275XX_REGS_CURRENT;
	else
		ret = bq275xx_fetch(bq);
	if (ret) {
		bq27530_charger_invalidate(bq);
		return ret;
	}

	bq->chip->decode(&bq->regs, snap);
	bq27530_charger_update(bq, snap);
	bq275xx_refresh_serial(bq);
	if (bq->reseal) {
		bq275xx_try_reseal(bq);
		snap->recheck_ms = BQ275XX_RESEAL_MS;
	}
	return 0;
}

static void bq275xx_event(struct bq_battery *bat, enum bq_battery_event event)
{
	if (event == BQ_EVENT_RESUME)
		to_bq275xx(bat)->regs_state = BQ275XX_REGS_STALE;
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
		return IRQF_TRIGGER_FALLING | (bq->chip->has_soc_int ? 0 : IRQF_TRIGGER_RISING);
	case IRQ_TYPE_LEVEL_LOW:
		return IRQF_TRIGGER_FALLING;
	case IRQ_TYPE_LEVEL_HIGH:
		return IRQF_TRIGGER_RISING;
	default:
		return 0;
	}
}

/* Identifies the gauge, unless @bq->id is known already, and reads its registers once. */
static int bq275xx_find(struct bq275xx *bq)
{
	int ret;

	ret = bq->id.type ? 0 : bq275xx_identify(bq);
	if (ret == -ENODEV)
		dev_warn(bq->bat.dev, "device type %04x is not a %s's; %s\n", bq->id.type,
			 bq->bat.gauge.model, any_type ? "it can only be flashed" :
							 "leaving it to another driver");
	if (ret)
		return ret;

	ret = bq275xx_fetch(bq);
	if (ret)
		return ret;
	bq->regs_state = BQ275XX_REGS_PROBED;
	return 0;
}

/* A gauge that has given its type counts as found even with bad data, so that it can be flashed. */
static bool bq275xx_found(const struct bq275xx *bq, int err)
{
	return !err || (bq->id.type && (err == -EPROTO || err == -EAGAIN));
}

/* Finds the gauge running, in ROM mode or absent. Fails only for another chip. */
static int bq275xx_detect(struct bq275xx *bq)
{
	unsigned int tries = BQ275XX_PROBE_TRIES;
	int ret;

	for (;;) {
		ret = bq275xx_find(bq);
		if (ret == -ENODEV && any_type) {
			bq->state = BQ275XX_OTHER_TYPE;
			return 0;
		}
		if (!ret || ret == -ENODEV)
			return ret;
		if (!--tries)
			break;
		msleep(BQ275XX_PERIOD_MS);
	}

	if (bq275xx_found(bq, ret))
		return 0;
	if (!bq->id.type && bq275xx_was_silent(ret) && bq275xx_in_rom(bq)) {
		dev_warn(bq->bat.dev, BQ275XX_ROM_MESSAGE);
		bq->state = BQ275XX_NO_FIRMWARE;
		/* Silence at the normal address has shown that no other chip is there. */
		bq->may_write = true;
		return 0;
	}
	if (!bq->logged_stranger)
		dev_warn(bq->bat.dev, "the gauge does not answer (%pe); will keep trying\n",
			 ERR_PTR(ret));
	bq->state = BQ275XX_ABSENT;
	return 0;
}

static void bq275xx_last_reseal(struct bq275xx *bq)
{
	if (bq->state == BQ275XX_RUNNING && bq275xx_try_reseal(bq))
		dev_err(bq->bat.dev, "the gauge may be left unsealed; check seal_state after the next probe\n");
}

static void bq275xx_release(void *data)
{
	struct bq275xx *bq = data;

	mutex_lock(&bq->bat.lock);
	bq275xx_last_reseal(bq);
	memzero_explicit(bq->keys, sizeof(bq->keys));
	mutex_unlock(&bq->bat.lock);

	/*
	 * The next probe cannot know when the gauge was last read, so wait out the gauge's
	 * pauses.
	 */
	bq275xx_await_turn(bq);
	bq275xx_sleep_until(bq->port.free_at);
}

/* A wrong value does not fail probe, since a charger may need this gauge to keep its limits. */
static void bq275xx_read_shunt(struct bq275xx *bq)
{
	static const char name[] = "shunt-resistor-micro-ohms";
	struct device *dev = bq->bat.dev;
	u32 shunt;

	if (!device_property_present(dev, name))
		return;
	if (!device_property_read_u32(dev, name, &shunt) && shunt >= BQ275XX_SHUNT_MIN &&
	    shunt <= BQ275XX_SHUNT_MAX)
		bq->shunt = shunt;
	else
		dev_err(dev, "%s must be %u to %u; ignoring it\n", name, BQ275XX_SHUNT_MIN,
			BQ275XX_SHUNT_MAX);
	bq->bad_shunt = !bq->shunt;
}

static bool bq275xx_drives_charger(struct bq275xx *bq)
{
	bool names_supplier = bq_names_suppliers(bq->bat.dev);

	if (!bq->chip->has_charger_bus)
		return false;
	/* Without an answer, assume a bq2416x unless the node names another supplier. */
	if (bq->regs_state != BQ275XX_REGS_PROBED)
		return !names_supplier;
	return bq27530_drives_charger(&bq->regs, names_supplier);
}

static void bq275xx_describe(struct bq275xx *bq)
{
	const struct bq275xx_chip *chip = bq->chip;
	struct bq_gauge *gauge = &bq->bat.gauge;

	gauge->name = bq275xx_name;
	gauge->serial_number = bq->serial_number;
	gauge->scope = bq_scope(bq->bat.dev);
	gauge->period_ms = BQ275XX_PERIOD_MS;
	gauge->has_soh = true;
	gauge->read = bq275xx_snapshot;
	/* A bq27530 chooses the charge current, which only a whole snapshot shows. */
	gauge->glance = chip->has_charger_bus ? NULL : bq275xx_glance;
	gauge->event = bq275xx_event;
	gauge->props = bq275xx_props;
	gauge->num_props = ARRAY_SIZE(bq275xx_props);
	gauge->extra_props = chip->props;
	gauge->num_extra_props = chip->num_props;
	gauge->groups = chip->groups;
	gauge->has_irq = chip->has_soc_int && bq->port.client->irq > 0;
	if (bq275xx_model(bq, bq->id.type))
		gauge->model = bq275xx_model(bq, bq->id.type);
	else if (bq->state == BQ275XX_ABSENT && strstarts(bq->port.client->name, "bq27500"))
		gauge->model = "bq27500";

	gauge->has_charger = bq275xx_drives_charger(bq);
	if (gauge->has_charger && !IS_ENABLED(CONFIG_BATTERY_BQ275XX_CHARGER)) {
		dev_warn(bq->bat.dev, "built without the bq27530's charger, which is neither started nor limited; build with BQ_BQ27530_CHARGER=y\n");
		gauge->has_charger = false;
	}
}

/* Only the capacity can be compared with the battery node without unsealing anything. */
static void bq275xx_compare_capacity(struct bq275xx *bq)
{
	int gauge_mah = bq275xx_word(&bq->regs, BQ27501_DESIGN_CAPACITY);
	int node_uah = bq->bat.cell.charge_design_uah;

	if (gauge_mah && bq_known(node_uah) && gauge_mah != node_uah / 1000)
		dev_warn(bq->bat.dev, "Design Capacity is %d, the battery node asks for %d mAh; set the gauge up for this cell\n",
			 gauge_mah, node_uah / 1000);
}

static void bq275xx_check_cell(struct bq275xx *bq)
{
	if (!bq275xx_params_probe(bq))
		bq275xx_compare_capacity(bq);
}

/* Probes again. That probe fails on the device type, so the in-tree driver can have the chip. */
static void bq275xx_give_up(void *dev, async_cookie_t cookie)
{
	if (device_reprobe(dev))
		dev_dbg((struct device *)dev, "no other driver\n");
	put_device(dev);
}

static bool bq275xx_try_late(struct bq_late *late)
{
	struct bq275xx *bq = container_of(late, struct bq275xx, late);
	int ret = -EBUSY;
	bool done;

	mutex_lock(&bq->bat.lock);
	if (bq->state == BQ275XX_ABSENT)
		ret = bq275xx_find(bq);
	if (bq275xx_found(bq, ret)) {
		bq->state = BQ275XX_RUNNING;
		WRITE_ONCE(bq->bat.gauge.model, bq275xx_model(bq, bq->id.type));
		bq275xx_check_cell(bq);
		bq_battery_kick(&bq->bat);
	}
	/* The tries go on during a flash job, since a failed job leaves BQ275XX_ABSENT again. */
	done = bq->state != BQ275XX_ABSENT && bq->state != BQ275XX_IN_JOB;
	mutex_unlock(&bq->bat.lock);
	if (ret != -ENODEV)
		return done;

	/* The unbind waits for this work item, so another thread has to start the unbind. */
	async_schedule(bq275xx_give_up, get_device(bq->bat.dev));
	return true;
}

static void bq275xx_stop_tries(void *late)
{
	bq_late_stop(late);
}

/* Registers the battery, and goes on from the state that the gauge was found in. */
static int devm_bq275xx_start(struct bq275xx *bq)
{
	int ret;

	bq275xx_describe(bq);
	ret = devm_bq_battery_register(&bq->bat);
	if (ret)
		return ret;
	bq_late_init(&bq->late, bq275xx_try_late);
	ret = devm_add_action_or_reset(bq->bat.dev, bq275xx_stop_tries, &bq->late);
	if (ret)
		return ret;

	mutex_lock(&bq->bat.lock);
	if (bq->state == BQ275XX_NO_FIRMWARE || bq->state == BQ275XX_OTHER_TYPE)
		bq_battery_pause(&bq->bat, true);
	else if (bq->state == BQ275XX_ABSENT)
		bq_late_start(&bq->late);
	else
		bq275xx_check_cell(bq);
	mutex_unlock(&bq->bat.lock);
	return 0;
}

static const struct i2c_device_id bq275xx_ids[] = {
	{ "bq27500", (kernel_ulong_t)&bq27501_chip },
	{ "bq27500-1", (kernel_ulong_t)&bq27501_chip },
	{ "bq27501", (kernel_ulong_t)&bq27501_chip },
	{ "bq27530", (kernel_ulong_t)&bq27530_chip },
	{ }
};
MODULE_DEVICE_TABLE(i2c, bq275xx_ids);

static bool bq275xx_knows(const char *name)
{
	static const char * const names[] = {
		"ti,battery-always-present", "ti,hibernate-at-power-off", "ti,sleep-plus",
#ifdef CONFIG_BATTERY_BQ275XX_CHARGER
		"input-current-limit-microamp",
#endif
		"shunt-resistor-micro-ohms", "nvmem-layout", "ti,charge-zones",
		"#thermal-sensor-cells", NULL
	};

	return bq_name_listed(names, name);
}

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
	bq->chip = id ? (const void *)id->driver_data : device_get_match_data(dev);
	if (!bq->chip)
		return dev_err_probe(dev, -ENODEV, BQ_UNKNOWN_CHIP, client->name);
	bq->keys[0] = BQ275XX_FACTORY_UNSEAL;
	bq->keys[1] = BQ275XX_FACTORY_FULL;
	bq->at_rate_at = ktime_get_boottime();
	bq->may_write = any_type || bq_firmware_vouches(dev);
	bq275xx_expire_serial(bq);

	bq_warn_unknown(dev, dev_fwnode(dev), bq275xx_knows);
	ret = bq_battery_init(&bq->bat, dev);
	if (ret)
		return ret;
	bq->bat.gauge.model = bq->chip->models[0].name;

	bq275xx_read_shunt(bq);
	ret = devm_bq275xx_port_init(&bq->port, client);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, bq275xx_release, bq);
	if (ret)
		return ret;
	ret = bq275xx_detect(bq);
	if (ret)
		return ret;

	ret = devm_bq275xx_start(bq);
	if (ret)
		return ret;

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

	ret = devm_bq275xx_nvmem_register(bq);
	if (ret)
		return ret;
	ret = devm_bq275xx_upload_register(bq);
	if (ret)
		return ret;
	return devm_bq275xx_debugfs_register(bq);
}

static void bq275xx_shutdown(struct i2c_client *client)
{
	struct bq275xx *bq = i2c_get_clientdata(client);

	/* Wait for a flash job to end, since half an update leaves a gauge that does not work. */
	mutex_lock(&bq->bat.lock);
	while (bq->state == BQ275XX_IN_JOB) {
		mutex_unlock(&bq->bat.lock);
		msleep(BQ275XX_JOB_POLL_MS);
		mutex_lock(&bq->bat.lock);
	}

	bq275xx_last_reseal(bq);
	bq27530_charger_remove(bq, bq_shutdown_host());
	if (bq->state == BQ275XX_RUNNING && bq_shutdown_host() == BQ_HOST_OFF &&
	    device_property_read_bool(&client->dev, "ti,hibernate-at-power-off")) {
		/* Stop polling, since any later packet would wake the gauge again. */
		bq_battery_pause(&bq->bat, true);
		if (bq275xx_control(bq, BQ275XX_SET_HIBERNATE))
			dev_warn(&client->dev, "SET_HIBERNATE failed; the gauge draws more current while the system is off\n");
	}
	bq->state = BQ275XX_SHUT_DOWN;
	mutex_unlock(&bq->bat.lock);
}

static int bq275xx_suspend(struct device *dev)
{
	struct bq275xx *bq = dev_get_drvdata(dev);
	int ret = 0;

	mutex_lock(&bq->bat.lock);
	if (bq->state == BQ275XX_IN_JOB)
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
	{ .compatible = "ti,bq27500", .data = &bq27501_chip },
	{ .compatible = "ti,bq27500-1", .data = &bq27501_chip },
	{ .compatible = "ti,bq27501", .data = &bq27501_chip },
	{ .compatible = "ti,bq27530", .data = &bq27530_chip },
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
MODULE_VERSION(BQ_VERSION);
