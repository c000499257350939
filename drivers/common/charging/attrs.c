// SPDX-License-Identifier: GPL-2.0-only
/* The properties and attributes that all our chargers share. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "../supply.h"
#include "supervisor.h"

#define BQ_WAKE_MIN_S	10
#define BQ_WAKE_MAX_S	3600

/* The value of a property that needs neither the chip nor the lock; BQ_UNKNOWN for the others. */
int bq_supervisor_get(struct bq_supervisor *sup, enum power_supply_property psp)
{
	if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX)
		return sup->info->limits.max_ua;
	if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX)
		return sup->info->limits.max_uv;
	if (psp == POWER_SUPPLY_PROP_SCOPE)
		return bq_scope(sup->dev);
	if (bq_is_threshold(psp))
		return bq_threshold_get(&sup->watch.batteries.control, psp);
	return BQ_UNKNOWN;
}
EXPORT_SYMBOL_GPL(bq_supervisor_get);

/* The next look at the batteries takes the new threshold into their reports. */
int bq_supervisor_set_threshold(struct bq_supervisor *sup, enum power_supply_property psp,
				int value)
{
	int ret;

	ret = bq_threshold_set(&sup->watch.batteries.control, psp, value);
	if (ret)
		return ret;
	bq_watch_look_in(&sup->watch, 0);
	return 0;
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_threshold);

/* The caller holds the lock, as for the next two functions. */
int bq_supervisor_set_behaviour(struct bq_supervisor *sup, int behaviour)
{
	if (!bq_behaviour_in(behaviour, BQ_CHARGE_BEHAVIOURS))
		return -EINVAL;
	if (behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    !bq_may_discharge(&sup->input))
		return bq_refuse_discharge(sup->dev);
	return bq_supervisor_change(sup, &sup->watch.batteries.control.behaviour, behaviour);
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_behaviour);

/* Takes a user's charge current, charge voltage or pre-charge current. */
int bq_supervisor_set_limit(struct bq_supervisor *sup, enum power_supply_property psp, int value)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT:
		return bq_supervisor_change(sup, &sup->input.user_ua, value);
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE:
		return bq_supervisor_change(sup, &sup->input.user_uv, value);
	case POWER_SUPPLY_PROP_PRECHARGE_CURRENT:
		return bq_supervisor_change(sup, &sup->input.user_precharge_ua, value);
	default:
		return -EINVAL;
	}
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_limit);

/* A bus error does not undo a cooling state, which is applied as soon as the chip answers. */
void bq_supervisor_set_cooling(struct bq_supervisor *sup, unsigned int state)
{
	WRITE_ONCE(sup->input.cooling_state, state);
	bq_supervisor_update(sup);
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_cooling);

/*
 * Keeps the users' settings of a charger that is unbound in a sleep. The charger's driver has
 * put the settings of its own into @settings.
 */
void bq_supervisor_keep_settings(struct bq_supervisor *sup, struct bq_settings *settings)
{
	settings->control = sup->watch.batteries.control;
	settings->current_ua = sup->input.user_ua;
	settings->voltage_uv = sup->input.user_uv;
	settings->precharge_ua = sup->input.user_precharge_ua;
	bq_settings_keep(sup->desc.name, settings);

	if (sup->wake.interval_s)
		dev_warn(sup->dev, "wake_interval cannot work on a bus that goes away in every sleep, and is 0 again; the charger keeps its last setting until the resume\n");
}
EXPORT_SYMBOL_GPL(bq_supervisor_keep_settings);

/* For probe. Returns true if settings were kept; the driver then finds its own in @settings. */
bool bq_supervisor_take_settings(struct bq_supervisor *sup, struct bq_settings *settings)
{
	if (!bq_settings_take(sup->desc.name, settings))
		return false;
	sup->watch.batteries.control = settings->control;
	sup->input.user_ua = settings->current_ua;
	sup->input.user_uv = settings->voltage_uv;
	sup->input.user_precharge_ua = settings->precharge_ua;
	return true;
}
EXPORT_SYMBOL_GPL(bq_supervisor_take_settings);

static ssize_t charge_limit_reason_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct bq_verdict verdict = bq_supervisor_verdict(bq_supervisor_from_dev(dev));

	return bq_verdict_emit(buf, &verdict);
}
static DEVICE_ATTR_RO(charge_limit_reason);

static ssize_t charge_safeguards_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq_supervisor *sup = bq_supervisor_from_dev(dev);
	unsigned long safeguards;

	mutex_lock(sup->lock);
	safeguards = bq_safeguards(sup);
	mutex_unlock(sup->lock);
	return bq_safeguards_emit(buf, safeguards);
}
static DEVICE_ATTR_RO(charge_safeguards);

static ssize_t wake_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(bq_supervisor_from_dev(dev)->wake.interval_s));
}

static ssize_t wake_interval_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	unsigned int seconds;
	int ret;

	ret = kstrtouint(buf, 10, &seconds);
	if (ret)
		return ret;
	if (seconds && (seconds < BQ_WAKE_MIN_S || seconds > BQ_WAKE_MAX_S))
		return -ERANGE;
	WRITE_ONCE(bq_supervisor_from_dev(dev)->wake.interval_s, seconds);
	return count;
}
static DEVICE_ATTR_RW(wake_interval);

static struct attribute *bq_supervisor_attrs[] = {
	&dev_attr_charge_limit_reason.attr,
	&dev_attr_charge_safeguards.attr,
	&dev_attr_wake_interval.attr,
	NULL
};

const struct attribute_group bq_supervisor_group = { .attrs = bq_supervisor_attrs };
EXPORT_SYMBOL_GPL(bq_supervisor_group);
