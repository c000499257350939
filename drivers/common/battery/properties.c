// SPDX-License-Identifier: GPL-2.0-only
/* A battery's properties and charge controls. */

#include <linux/property.h>
#include <linux/sysfs.h>

#include "../charging/foreign/foreign.h"
#include "../charging/safeguards.h"
#include "../charging/verdict.h"
#include "../compat.h"
#include "../settings.h"
#include "../supply.h"
#include "internal.h"

#define BQ_CHARGER_WAIT_MS	60000

static const enum power_supply_property bq_base_props[] = {
	POWER_SUPPLY_PROP_PRESENT,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_HEALTH,
	POWER_SUPPLY_PROP_CAPACITY,
	POWER_SUPPLY_PROP_CAPACITY_ERROR_MARGIN,
	POWER_SUPPLY_PROP_CAPACITY_LEVEL,
	POWER_SUPPLY_PROP_TECHNOLOGY,
	POWER_SUPPLY_PROP_SCOPE,
	POWER_SUPPLY_PROP_MODEL_NAME,
	POWER_SUPPLY_PROP_MANUFACTURER,
};

static const enum power_supply_property bq_control_props[] = {
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR,
};

/* A property, and the offset of the int that holds its value. */
struct bq_source {
	u8 psp;
	u8 offset;
};

#define FROM_SNAPSHOT(prop, member) \
	{ POWER_SUPPLY_PROP_##prop, offsetof(struct bq_snapshot, member) }
#define FROM_CELL(prop, member) \
	{ POWER_SUPPLY_PROP_##prop, offsetof(struct bq_cell, member) }

static const struct bq_source bq_snapshot_sources[] = {
	FROM_SNAPSHOT(HEALTH, health),
	FROM_SNAPSHOT(CAPACITY, capacity),
	FROM_SNAPSHOT(CAPACITY_ERROR_MARGIN, error_margin),
	FROM_SNAPSHOT(VOLTAGE_NOW, voltage_uv),
	FROM_SNAPSHOT(CURRENT_NOW, current_ua),
	FROM_SNAPSHOT(CURRENT_AVG, current_avg_ua),
	FROM_SNAPSHOT(POWER_NOW, power_uw),
	FROM_SNAPSHOT(POWER_AVG, power_avg_uw),
	FROM_SNAPSHOT(TEMP, temp),
	FROM_SNAPSHOT(CHARGE_NOW, charge_uah),
	FROM_SNAPSHOT(CHARGE_COUNTER, charge_uah),
	FROM_SNAPSHOT(CHARGE_FULL, charge_full_uah),
	FROM_SNAPSHOT(CHARGE_FULL_DESIGN, charge_design_uah),
	FROM_SNAPSHOT(ENERGY_NOW, energy_uwh),
	FROM_SNAPSHOT(ENERGY_FULL, energy_full_uwh),
	FROM_SNAPSHOT(ENERGY_FULL_DESIGN, energy_design_uwh),
	FROM_SNAPSHOT(TIME_TO_EMPTY_NOW, time_to_empty_s),
	FROM_SNAPSHOT(TIME_TO_EMPTY_AVG, time_to_empty_s),
	FROM_SNAPSHOT(TIME_TO_FULL_NOW, time_to_full_s),
	FROM_SNAPSHOT(TIME_TO_FULL_AVG, time_to_full_s),
	FROM_SNAPSHOT(CYCLE_COUNT, cycle_count),
	FROM_SNAPSHOT(VOLTAGE_MIN_DESIGN, voltage_min_uv),
	FROM_SNAPSHOT(CHARGE_TERM_CURRENT, term_ua),
	FROM_SNAPSHOT(CONSTANT_CHARGE_CURRENT_MAX, advice_ua),
	FROM_SNAPSHOT(CONSTANT_CHARGE_VOLTAGE_MAX, advice_uv),
	{ BQ_PROP_STATE_OF_HEALTH, offsetof(struct bq_snapshot, state_of_health) },
};

/*
 * The properties that the battery node backs. Older kernels do not add these by themselves, and
 * newer kernels would give the temperatures in whole degrees.
 */
static const struct bq_source bq_cell_sources[] = {
	FROM_CELL(TECHNOLOGY, technology),
	FROM_CELL(CHARGE_FULL_DESIGN, charge_design_uah),
	FROM_CELL(ENERGY_FULL_DESIGN, energy_design_uwh),
	FROM_CELL(VOLTAGE_MIN_DESIGN, voltage_min_uv),
	FROM_CELL(VOLTAGE_MAX_DESIGN, voltage_max_uv),
	FROM_CELL(CONSTANT_CHARGE_CURRENT_MAX, charge_ua),
	FROM_CELL(CONSTANT_CHARGE_VOLTAGE_MAX, charge_uv),
	FROM_CELL(PRECHARGE_CURRENT, precharge_ua),
	FROM_CELL(CHARGE_TERM_CURRENT, term_ua),
	FROM_CELL(TEMP_MIN, temp_min),
	FROM_CELL(TEMP_MAX, temp_max),
	FROM_CELL(TEMP_ALERT_MIN, alert_min),
	FROM_CELL(TEMP_ALERT_MAX, alert_max),
	FROM_CELL(TEMP_AMBIENT_ALERT_MIN, ambient_min),
	FROM_CELL(TEMP_AMBIENT_ALERT_MAX, ambient_max),
};

/* Returns the address of @psp's value in the struct at @base, or NULL if @sources lack @psp. */
static const int *bq_find_value(const void *base, const struct bq_source *sources, size_t count,
				enum power_supply_property psp)
{
	while (count--)
		if (sources[count].psp == psp)
			return base + sources[count].offset;
	return NULL;
}

/* The value of a property that the battery node, the gauge or both may have. */
static int bq_battery_value(struct bq_battery *bat, enum power_supply_property psp)
{
	const int *of_cell, *of_gauge;
	int fallback;

	of_cell = bq_find_value(&bat->cell, bq_cell_sources, ARRAY_SIZE(bq_cell_sources), psp);
	of_gauge = bq_find_value(&bat->view.snap, bq_snapshot_sources,
				 ARRAY_SIZE(bq_snapshot_sources), psp);
	fallback = of_cell ? *of_cell : BQ_UNKNOWN;

	/* A gauge can only estimate the design energy, so the node's comes first. */
	if (!of_gauge || (psp == POWER_SUPPLY_PROP_ENERGY_FULL_DESIGN && bq_known(fallback)))
		return fallback;

	if (psp == POWER_SUPPLY_PROP_TEMP)
		bq_battery_refresh_temp(bat);
	else
		bq_battery_refresh(bat);

	if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX ||
	    psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX)
		return bq_lower(*of_gauge, fallback);
	return bq_known(*of_gauge) ? *of_gauge : fallback;
}

static int bq_battery_get_locked(struct bq_battery *bat, enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_SCOPE:
		return bat->gauge.scope;
	case POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD:
	case POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD:
		return bq_threshold_get(&bat->control, psp);
	case POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR:
		return bat->control.behaviour;
	case POWER_SUPPLY_PROP_PRESENT:
		bq_battery_refresh(bat);
		return bat->view.snap.present;
	case POWER_SUPPLY_PROP_STATUS:
		bq_battery_refresh(bat);
		return bat->view.status;
	case POWER_SUPPLY_PROP_CAPACITY_LEVEL:
		bq_battery_refresh(bat);
		return bat->view.level;
	default:
		return bq_battery_value(bat, psp);
	}
}

/* A unit without a serial number shows an empty one; the kernel's selftest allows no error. */
static int bq_battery_get_serial(struct bq_battery *bat, union power_supply_propval *val)
{
	int ret;

	mutex_lock(&bat->lock);
	ret = bq_battery_refresh(bat);
	mutex_unlock(&bat->lock);
	val->strval = bat->gauge.serial_number;
	return *val->strval ? 0 : bq_read_result(ret);
}

static int bq_battery_get(struct power_supply *psy, enum power_supply_property psp,
			  union power_supply_propval *val)
{
	struct bq_battery *bat = power_supply_get_drvdata(psy);
	int value;

	if (psp == POWER_SUPPLY_PROP_MODEL_NAME) {
		val->strval = bat->gauge.model;
		return 0;
	}
	if (psp == POWER_SUPPLY_PROP_MANUFACTURER) {
		val->strval = BQ_MANUFACTURER;
		return 0;
	}
	if (psp == POWER_SUPPLY_PROP_SERIAL_NUMBER && bat->gauge.serial_number)
		return bq_battery_get_serial(bat, val);

	mutex_lock(&bat->lock);
	value = bq_battery_get_locked(bat, psp);
	mutex_unlock(&bat->lock);
	return bq_propval(val, value);
}

static void bq_battery_warn_unenforced(struct bq_battery *bat, const char *why)
{
	dev_warn(bat->dev, "%s; temperature limits and thresholds are not enforced. Run bq-check\n",
		 why);
}

/*
 * Refuses a write once the battery has had no charger for BQ_CHARGER_WAIT_MS. Earlier writes
 * are kept, since at boot udev and UPower may come before the charger's driver.
 */
static int bq_battery_check_charger(struct bq_battery *bat)
{
	if (!bat->alone_at || !bq_elapsed(bat->alone_at, BQ_CHARGER_WAIT_MS))
		return 0;
	if (!bat->warned_alone)
		bq_battery_warn_unenforced(bat, "its charger has no driver");
	bat->warned_alone = true;
	return -ENODEV;
}

static int bq_battery_control(struct bq_battery *bat, enum power_supply_property psp, int value)
{
	int ret;

	if (bat->controls != BQ_CONTROLS_WRITABLE)
		return -EOPNOTSUPP;
	ret = bq_battery_check_charger(bat);
	if (ret)
		return ret;
	if (bq_is_threshold(psp))
		return bq_threshold_set(&bat->control, psp, value);

	if (psp != POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR || !bq_behaviour_in(value, bat->behaviours))
		return -EINVAL;
	if (value == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    (bq_battery_refresh(bat) || !bq_battery_may_discharge(bat)))
		return bq_refuse_discharge(bat->dev);
	bat->control.behaviour = value;
	return 0;
}

static int bq_battery_set(struct power_supply *psy, enum power_supply_property psp,
			  const union power_supply_propval *val)
{
	struct bq_battery *bat = power_supply_get_drvdata(psy);
	int ret;

	mutex_lock(&bat->lock);
	ret = bq_battery_control(bat, psp, val->intval);
	if (!ret && bq_battery_is_registered(bat))
		power_supply_changed(psy);
	mutex_unlock(&bat->lock);
	return ret;
}

static int bq_battery_writeable(struct power_supply *psy, enum power_supply_property psp)
{
	struct bq_battery *bat = power_supply_get_drvdata(psy);

	return bat->controls == BQ_CONTROLS_WRITABLE &&
	       bq_prop_listed(bq_control_props, ARRAY_SIZE(bq_control_props), psp);
}

static ssize_t state_of_health_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	union power_supply_propval val;
	int ret;

	ret = bq_battery_get(dev_get_drvdata(dev), BQ_PROP_STATE_OF_HEALTH, &val);
	if (ret)
		return ret;
	return sysfs_emit(buf, "%d\n", val.intval);
}
static DEVICE_ATTR_RO(state_of_health);

static struct attribute *bq_soh_attrs[] = { &dev_attr_state_of_health.attr, NULL };
static const struct attribute_group bq_soh_group = { .attrs = bq_soh_attrs };

/* A foreign charger cannot be given the next two attributes, so its battery has them. */
static ssize_t charge_safeguards_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return bq_safeguards_emit(buf, bq_foreign_safeguards(&bq_battery_from_dev(dev)->chargers));
}
static DEVICE_ATTR_RO(charge_safeguards);

static ssize_t charge_limit_reason_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct bq_verdict verdict = { .reason = BQ_REASON_NONE };
	unsigned int i;

	for (i = 0; i < BQ_MAX_PARTNERS && verdict.reason == BQ_REASON_NONE; i++)
		verdict = bq_charger_verdict(&bq_battery_from_dev(dev)->chargers, i);
	return bq_verdict_emit(buf, &verdict);
}
static DEVICE_ATTR_RO(charge_limit_reason);

static struct attribute *bq_foreign_attrs[] = {
	&dev_attr_charge_limit_reason.attr,
	&dev_attr_charge_safeguards.attr,
	NULL
};

static const struct attribute_group bq_foreign_group = { .attrs = bq_foreign_attrs };

static const struct attribute_group **bq_battery_groups(struct bq_battery *bat)
{
	const struct attribute_group **own = bat->gauge.groups, **all;
	size_t n = 0;

	while (own && own[n])
		n++;
	/* There is room for two shared groups, and for the NULL at the end. */
	all = devm_kcalloc(bat->dev, n + 3, sizeof(*all), GFP_KERNEL);
	if (!all)
		return NULL;

	for (n = 0; own && own[n]; n++)
		all[n] = own[n];
	if (bat->gauge.has_soh && !BQ_SOH_IS_PROPERTY)
		all[n++] = &bq_soh_group;
	if (IS_ENABLED(CONFIG_BQ_POWER_OTHER_CHARGERS))
		all[n++] = &bq_foreign_group;
	return all;
}

static int bq_battery_list_props(struct bq_battery *bat)
{
	const struct bq_gauge *gauge = &bat->gauge;
	const void *cell = &bat->cell;
	enum power_supply_property *props, psp;
	size_t i, n = 0;

	props = devm_kcalloc(bat->dev, ARRAY_SIZE(bq_base_props) + gauge->num_props +
			     gauge->num_extra_props + ARRAY_SIZE(bq_cell_sources) +
			     ARRAY_SIZE(bq_control_props) + 1, sizeof(*props), GFP_KERNEL);
	if (!props)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(bq_base_props); i++)
		props[n++] = bq_base_props[i];
	for (i = 0; i < gauge->num_props; i++)
		props[n++] = gauge->props[i];
	for (i = 0; i < gauge->num_extra_props; i++)
		props[n++] = gauge->extra_props[i];
	for (i = 0; i < ARRAY_SIZE(bq_cell_sources); i++) {
		const int *value = cell + bq_cell_sources[i].offset;

		psp = bq_cell_sources[i].psp;
		if (bq_known(*value) && !bq_prop_listed(props, n, psp))
			props[n++] = psp;
	}
	if (gauge->has_soh && BQ_SOH_IS_PROPERTY)
		props[n++] = BQ_PROP_STATE_OF_HEALTH;
	memcpy(&props[n], bq_control_props, sizeof(bq_control_props));

	bat->desc.properties = props;
	bat->desc.num_properties = n;
	return 0;
}

static void bq_battery_offer(struct bq_battery *bat, u8 behaviours)
{
	/* The controls are last in the list. */
	if (bat->controls == BQ_CONTROLS_HIDDEN)
		bat->desc.num_properties += ARRAY_SIZE(bq_control_props);
	bat->controls = behaviours ? BQ_CONTROLS_WRITABLE : BQ_CONTROLS_READ_ONLY;

	/* A gauge that drives its own charger has no command to cut the input. */
	if (bat->gauge.has_charger)
		behaviours &= ~BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);
	bat->behaviours = behaviours | BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO);
	bq_desc_set_behaviours(&bat->desc, bat->behaviours);
	if (!(bat->behaviours & BIT(bat->control.behaviour)))
		bat->control.behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	/* Thresholds that were written before the charger came must not look as if they held. */
	if (bat->controls == BQ_CONTROLS_READ_ONLY)
		bat->control = BQ_CHARGE_CONTROL_NONE;
}

/*
 * Offers the charge controls, with the @behaviours that the battery's chargers can carry
 * out. If @behaviours is 0, the controls become read-only and @obstacle is logged. Takes the
 * lock.
 */
void bq_battery_set_controls(struct bq_battery *bat, u8 behaviours, const char *obstacle)
{
	enum bq_control_access old = bat->controls;

	mutex_lock(&bat->lock);
	bat->alone_at = 0;
	bq_battery_offer(bat, behaviours);
	mutex_unlock(&bat->lock);
	if (bat->controls == old)
		return;

	if (!behaviours)
		bq_battery_warn_unenforced(bat, obstacle);
	bq_supply_update_attrs(bat->psy, ARRAY_SIZE(bq_control_props));
}

/* Notes that the battery has no charger. The controls keep their values. Takes the lock. */
void bq_battery_await_charger(struct bq_battery *bat)
{
	mutex_lock(&bat->lock);
	if (!bat->alone_at)
		bat->alone_at = ktime_get_boottime();
	mutex_unlock(&bat->lock);
}

struct power_supply *devm_bq_battery_supply_register(struct bq_battery *bat)
{
	const struct attribute_group **groups = bq_battery_groups(bat);
	struct power_supply_desc *desc = &bat->desc;
	struct bq_settings settings;

	desc->name = devm_bq_supply_name(bat->dev, bat->gauge.name, bat->gauge.model);
	if (!desc->name || !groups || bq_battery_list_props(bat))
		return ERR_PTR(-ENOMEM);
	if (bq_settings_take(desc->name, &settings))
		bat->control = settings.control;
	desc->type = POWER_SUPPLY_TYPE_BATTERY;
	desc->get_property = bq_battery_get;
	desc->set_property = bq_battery_set;
	desc->property_is_writeable = bq_battery_writeable;
	/* The controls are there before the charger comes, for a udev rule that sets them. */
	if (bq_names_suppliers(bat->dev) || bat->gauge.has_charger)
		bq_battery_offer(bat, BQ_CHARGE_BEHAVIOURS);
	bq_battery_await_charger(bat);
	return devm_bq_supply_register(bat->dev, desc, bat, groups);
}
