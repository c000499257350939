// SPDX-License-Identifier: GPL-2.0-only
/* A battery's properties and charge controls. */

#include <linux/property.h>
#include <linux/sysfs.h>

#include "../charging/policy.h"
#include "../compat.h"
#include "../supply.h"
#include "internal.h"

#define BQ_CHARGER_WAIT_MS	60000

static const enum power_supply_property bq_base_props[] = {
	POWER_SUPPLY_PROP_PRESENT,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_HEALTH,
	POWER_SUPPLY_PROP_CAPACITY,
	POWER_SUPPLY_PROP_CAPACITY_LEVEL,
	POWER_SUPPLY_PROP_TECHNOLOGY,
	POWER_SUPPLY_PROP_SCOPE,
	POWER_SUPPLY_PROP_MODEL_NAME,
	POWER_SUPPLY_PROP_MANUFACTURER,
};

/* Offered where the battery node has them; older kernels do not do that themselves. */
static const enum power_supply_property bq_cell_props[] = {
	POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN,
	POWER_SUPPLY_PROP_ENERGY_FULL_DESIGN,
	POWER_SUPPLY_PROP_VOLTAGE_MIN_DESIGN,
	POWER_SUPPLY_PROP_VOLTAGE_MAX_DESIGN,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
	POWER_SUPPLY_PROP_PRECHARGE_CURRENT,
	POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT,
	POWER_SUPPLY_PROP_TEMP_MIN,
	POWER_SUPPLY_PROP_TEMP_MAX,
};

static const enum power_supply_property bq_control_props[] = {
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR,
};

static int bq_value_or(int value, int fallback)
{
	return bq_known(value) ? value : fallback;
}

static int bq_measured(const struct bq_view *view, const struct bq_cell *cell,
		       enum power_supply_property psp)
{
	const struct bq_snapshot *snap = &view->snap;

	switch (psp) {
	case POWER_SUPPLY_PROP_PRESENT:
		return snap->present;
	case POWER_SUPPLY_PROP_STATUS:
		return view->status;
	case POWER_SUPPLY_PROP_HEALTH:
		return snap->health;
	case POWER_SUPPLY_PROP_CAPACITY:
		return snap->capacity;
	case POWER_SUPPLY_PROP_CAPACITY_LEVEL:
		return view->level;
	case POWER_SUPPLY_PROP_VOLTAGE_NOW:
		return snap->voltage_uv;
	case POWER_SUPPLY_PROP_CURRENT_NOW:
		return snap->current_ua;
	case POWER_SUPPLY_PROP_CURRENT_AVG:
		return snap->current_avg_ua;
	case POWER_SUPPLY_PROP_POWER_NOW:
		return snap->power_uw;
	case POWER_SUPPLY_PROP_POWER_AVG:
		return snap->power_avg_uw;
	case POWER_SUPPLY_PROP_TEMP:
		return snap->temp;
	case POWER_SUPPLY_PROP_CHARGE_NOW:
		return snap->charge_uah;
	case POWER_SUPPLY_PROP_CHARGE_FULL:
		return snap->charge_full_uah;
	case POWER_SUPPLY_PROP_ENERGY_NOW:
		return snap->energy_uwh;
	case POWER_SUPPLY_PROP_ENERGY_FULL:
		return snap->energy_full_uwh;
	case POWER_SUPPLY_PROP_ENERGY_FULL_DESIGN:
		return bq_value_or(cell->energy_design_uwh, snap->energy_design_uwh);
	case POWER_SUPPLY_PROP_TIME_TO_EMPTY_NOW:
	case POWER_SUPPLY_PROP_TIME_TO_EMPTY_AVG:
		return snap->time_to_empty_s;
	case POWER_SUPPLY_PROP_TIME_TO_FULL_NOW:
	case POWER_SUPPLY_PROP_TIME_TO_FULL_AVG:
		return snap->time_to_full_s;
	case POWER_SUPPLY_PROP_CYCLE_COUNT:
		return snap->cycle_count;
	case POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN:
		return bq_value_or(snap->charge_design_uah, cell->charge_design_uah);
	case POWER_SUPPLY_PROP_VOLTAGE_MIN_DESIGN:
		return bq_value_or(snap->voltage_min_uv, cell->voltage_min_uv);
	case POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT:
		return bq_value_or(snap->term_ua, cell->term_ua);
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX:
		return bq_lower(snap->advice_ua, cell->charge_ua);
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX:
		return bq_lower(snap->advice_uv, cell->charge_uv);
	default:
		return psp == BQ_PROP_STATE_OF_HEALTH ? snap->state_of_health : BQ_UNKNOWN;
	}
}

/* The properties that need no reading of the gauge; BQ_UNKNOWN for the rest. */
static int bq_stored(const struct bq_battery *bat, enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_TECHNOLOGY:
		return bat->cell.technology;
	case POWER_SUPPLY_PROP_SCOPE:
		return POWER_SUPPLY_SCOPE_SYSTEM;
	case POWER_SUPPLY_PROP_ENERGY_FULL_DESIGN:
		return bat->cell.energy_design_uwh;
	case POWER_SUPPLY_PROP_VOLTAGE_MAX_DESIGN:
		return bat->cell.voltage_max_uv;
	case POWER_SUPPLY_PROP_PRECHARGE_CURRENT:
		return bat->cell.precharge_ua;
	case POWER_SUPPLY_PROP_TEMP_MIN:
		return bat->cell.temp_min;
	case POWER_SUPPLY_PROP_TEMP_MAX:
		return bat->cell.temp_max;
	case POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD:
	case POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD:
		return bq_thresholds_get(&bat->thresholds, psp);
	case POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR:
		return bat->behaviour;
	default:
		return BQ_UNKNOWN;
	}
}

static int bq_battery_get(struct power_supply *psy, enum power_supply_property psp,
			  union power_supply_propval *val)
{
	struct bq_battery *bat = power_supply_get_drvdata(psy);
	int value;

	if (psp == POWER_SUPPLY_PROP_MODEL_NAME || psp == POWER_SUPPLY_PROP_MANUFACTURER) {
		val->strval = psp == POWER_SUPPLY_PROP_MODEL_NAME ? bat->gauge.model :
								    BQ_MANUFACTURER;
		return 0;
	}

	mutex_lock(&bat->lock);
	value = bq_stored(bat, psp);
	if (!bq_known(value)) {
		if (psp == POWER_SUPPLY_PROP_TEMP)
			bq_battery_refresh_temp(bat);
		else
			bq_battery_refresh(bat);
		value = bq_measured(&bat->view, &bat->cell, psp);
	}
	mutex_unlock(&bat->lock);
	return bq_propval(val, value);
}

/* At boot, udev and UPower write the controls before the charger's driver has come. */
static int bq_battery_check_charger(struct bq_battery *bat)
{
	if (!bat->alone_at ||
	    ktime_ms_delta(ktime_get_boottime(), bat->alone_at) < BQ_CHARGER_WAIT_MS)
		return 0;
	if (!bat->warned_alone)
		dev_warn(bat->dev, "its charger has no driver; temperature limits and thresholds are not enforced\n");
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
		return bq_thresholds_set(&bat->thresholds, psp, value);

	if (psp != POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR || !bq_behaviour_valid(value) ||
	    !(bat->behaviours & BIT(value)))
		return -EINVAL;
	if (value == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    (bq_battery_refresh(bat) || !bq_battery_may_discharge(bat))) {
		dev_warn_ratelimited(bat->dev,
				     "force-discharge needs input power and a battery that is not low\n");
		return -EBUSY;
	}
	bat->behaviour = value;
	return 0;
}

static int bq_battery_set(struct power_supply *psy, enum power_supply_property psp,
			  const union power_supply_propval *val)
{
	struct bq_battery *bat = power_supply_get_drvdata(psy);
	int ret;

	mutex_lock(&bat->lock);
	ret = bq_battery_control(bat, psp, val->intval);
	if (!ret && bat->live)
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

	return bq_battery_get(dev_get_drvdata(dev), BQ_PROP_STATE_OF_HEALTH, &val) ?:
	       sysfs_emit(buf, "%d\n", val.intval);
}
static DEVICE_ATTR_RO(state_of_health);

static struct attribute *bq_soh_attrs[] = { &dev_attr_state_of_health.attr, NULL };
static const struct attribute_group bq_soh_group = { .attrs = bq_soh_attrs };

static const struct attribute_group **bq_battery_groups(struct bq_battery *bat)
{
	const struct attribute_group **own = bat->gauge.groups, **all;
	size_t n = 0;

	while (own && own[n])
		n++;
	all = devm_kcalloc(bat->dev, n + 2, sizeof(*all), GFP_KERNEL);
	if (!all)
		return NULL;
	if (bat->gauge.has_soh && !BQ_SOH_IS_PROPERTY)
		all[n] = &bq_soh_group;
	while (n--)
		all[n] = own[n];
	return all;
}

static int bq_battery_list_props(struct bq_battery *bat)
{
	const struct bq_gauge *gauge = &bat->gauge;
	struct bq_view nothing = { .snap = BQ_SNAPSHOT_EMPTY };
	enum power_supply_property *props, psp;
	size_t i, n = 0;

	props = devm_kcalloc(bat->dev, ARRAY_SIZE(bq_base_props) + gauge->num_props +
			     gauge->num_extra_props + ARRAY_SIZE(bq_cell_props) +
			     ARRAY_SIZE(bq_control_props) + 1, sizeof(*props), GFP_KERNEL);
	if (!props)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(bq_base_props); i++)
		props[n++] = bq_base_props[i];
	for (i = 0; i < gauge->num_props; i++)
		props[n++] = gauge->props[i];
	for (i = 0; i < gauge->num_extra_props; i++)
		props[n++] = gauge->extra_props[i];
	for (i = 0; i < ARRAY_SIZE(bq_cell_props); i++) {
		psp = bq_cell_props[i];
		if (!bq_prop_listed(props, n, psp) &&
		    (bq_known(bq_stored(bat, psp)) ||
		     bq_known(bq_measured(&nothing, &bat->cell, psp))))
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
	if (!(bat->behaviours & BIT(bat->behaviour)))
		bat->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	/* Thresholds that were written before the charger came must not look as if they held. */
	if (bat->controls == BQ_CONTROLS_READ_ONLY)
		bat->thresholds = BQ_THRESHOLDS_NONE;
}

/* Returns whether that has changed the access to the controls. */
static bool bq_battery_set_controls(struct bq_battery *bat, u8 behaviours)
{
	enum bq_control_access old = bat->controls;

	mutex_lock(&bat->lock);
	bat->alone_at = 0;
	bq_battery_offer(bat, behaviours);
	mutex_unlock(&bat->lock);
	if (bat->controls == old)
		return false;

	bq_supply_update_attrs(bat->psy);
	return true;
}

/* The battery's chargers can carry out these @behaviours. Takes the lock, as the next two do. */
void bq_battery_offer_controls(struct bq_battery *bat, u8 behaviours)
{
	bq_battery_set_controls(bat, behaviours);
}

void bq_battery_refuse_controls(struct bq_battery *bat, const char *why)
{
	if (bq_battery_set_controls(bat, 0))
		dev_warn(bat->dev, "%s; temperature limits and thresholds are not enforced\n", why);
}

/* The battery has no charger now. The controls keep their values for one that comes. */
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

	desc->name = devm_bq_supply_name(bat->dev, bat->gauge.model);
	if (!desc->name || !groups || bq_battery_list_props(bat))
		return ERR_PTR(-ENOMEM);
	desc->type = POWER_SUPPLY_TYPE_BATTERY;
	desc->get_property = bq_battery_get;
	desc->set_property = bq_battery_set;
	desc->property_is_writeable = bq_battery_writeable;
	/* Before the charger comes, for a udev rule that sets them. */
	if (bq_names_suppliers(bat->dev) || bat->gauge.has_charger)
		bq_battery_offer(bat, BQ_CHARGE_BEHAVIOURS);
	bq_battery_await_charger(bat);
	return devm_bq_supply_register(bat->dev, desc, bat, groups);
}
