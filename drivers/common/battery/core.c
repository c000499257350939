// SPDX-License-Identifier: GPL-2.0-only
/* A battery from probe to unbind. */

#include <linux/export.h>
#include <linux/suspend.h>

#include "../settings.h"
#include "internal.h"

static int bq_battery_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_battery *bat = container_of(nb, struct bq_battery, pm);

	mutex_lock(&bat->lock);
	if (event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
	    event == PM_RESTORE_PREPARE)
		bq_battery_suspend(bat);
	else
		bq_battery_resume(bat);
	mutex_unlock(&bat->lock);
	return NOTIFY_OK;
}

int bq_battery_init(struct bq_battery *bat, struct device *dev)
{
	bat->dev = dev;
	bat->state = BQ_BATTERY_PROBING;
	bat->snap = bq_empty_snapshot;
	/* The pack counts as present until the gauge says otherwise. */
	bat->snap.present = true;
	bat->control = BQ_CHARGE_CONTROL_NONE;
	mutex_init(&bat->lock);
	INIT_WORK(&bat->thermal_work, bq_battery_thermal_work);
	bq_battery_poll_init(bat);
	bq_battery_chargers_init(bat);
	return devm_bq_cell_read(dev, &bat->cell);
}
EXPORT_SYMBOL_GPL(bq_battery_init);

static void bq_battery_stop(void *data)
{
	struct bq_battery *bat = data;

	unregister_pm_notifier(&bat->pm);
	mutex_lock(&bat->lock);
	if (bq_battery_is_suspended(bat))
		bq_settings_keep(bat->desc.name, &(struct bq_settings) { .control = bat->control });
	bat->state = BQ_BATTERY_REMOVED;
	mutex_unlock(&bat->lock);
	cancel_work_sync(&bat->thermal_work);
	bq_battery_chargers_exit(bat);
}

static void bq_battery_cancel(void *data)
{
	struct bq_battery *bat = data;

	cancel_work_sync(&bat->kick);
	cancel_work_sync(&bat->chargers_work);
	cancel_delayed_work_sync(&bat->poll);
	cancel_delayed_work_sync(&bat->idle_poll);
}

int devm_bq_battery_register(struct bq_battery *bat)
{
	struct thermal_zone_device *thermal_zone;
	struct power_supply *psy;
	int ret;

	mutex_lock(&bat->lock);
	bq_battery_publish(bat);
	bq_battery_refresh(bat);
	mutex_unlock(&bat->lock);

	/*
	 * Added before the supply, so that the work is cancelled after the supply has gone.
	 * Until then, a read of an attribute may queue work.
	 */
	ret = devm_add_action_or_reset(bat->dev, bq_battery_cancel, bat);
	if (ret)
		return ret;
	psy = devm_bq_battery_supply_register(bat);
	if (IS_ERR(psy))
		return dev_err_probe(bat->dev, PTR_ERR(psy), "cannot register the battery\n");
	thermal_zone = devm_bq_battery_sensor_register(bat);

	mutex_lock(&bat->lock);
	bat->psy = psy;
	bat->thermal_zone = thermal_zone;
	bat->state = BQ_BATTERY_RUNNING;
	bq_battery_schedule(bat);
	mutex_unlock(&bat->lock);

	/*
	 * This notifier runs before the supervisors', which look at the battery when a sleep
	 * begins and ends.
	 */
	bat->pm.priority = 1;
	bat->pm.notifier_call = bq_battery_pm;
	register_pm_notifier(&bat->pm);

	ret = devm_add_action_or_reset(bat->dev, bq_battery_stop, bat);
	if (ret)
		return ret;
	return devm_bq_partners_watch(&bat->chargers, psy);
}
EXPORT_SYMBOL_GPL(devm_bq_battery_register);
