// SPDX-License-Identifier: GPL-2.0-only
/* The charger's properties and attributes. */

#include <linux/property.h>
#include <linux/sysfs.h>

#include "../common/compat.h"
#include "bq25601.h"

static const enum power_supply_property bq25601_props[] = {
	POWER_SUPPLY_PROP_ONLINE,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_CHARGE_TYPE,
#ifdef BQ_HAVE_CHARGE_TYPES
	POWER_SUPPLY_PROP_CHARGE_TYPES,
#endif
	POWER_SUPPLY_PROP_HEALTH,
	POWER_SUPPLY_PROP_USB_TYPE,
	POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
	POWER_SUPPLY_PROP_PRECHARGE_CURRENT,
	POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT,
	POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT,
	POWER_SUPPLY_PROP_INPUT_VOLTAGE_LIMIT,
	POWER_SUPPLY_PROP_MODEL_NAME,
	POWER_SUPPLY_PROP_MANUFACTURER,
	/* Shown only for a battery that can have none of its own. */
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
};

#define BQ25601_NR_THRESHOLDS	2

/* The field behind a writable limit, or -ENOENT. */
static int bq25601_limit_field(enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT:
		return F_ICHG;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE:
		return F_VREG;
	case POWER_SUPPLY_PROP_PRECHARGE_CURRENT:
		return F_IPRECHG;
	case POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT:
		return F_ITERM;
	case POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT:
		return F_IINDPM;
	case POWER_SUPPLY_PROP_INPUT_VOLTAGE_LIMIT:
		return F_VINDPM;
	default:
		return -ENOENT;
	}
}

static int bq25601_value(const struct bq25601 *bq, enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_ONLINE:
		return bq->state.online;
	case POWER_SUPPLY_PROP_STATUS:
		return bq->state.status;
	case POWER_SUPPLY_PROP_CHARGE_TYPE:
		return bq->state.charge_type;
	case POWER_SUPPLY_PROP_HEALTH:
		return bq->state.health;
	case POWER_SUPPLY_PROP_USB_TYPE:
		return bq->state.usb_type;
	case POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR:
		return bq->wanted.policy.behaviour;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX:
		return bq->wanted.policy.limits.max_ua;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX:
		return bq->wanted.policy.limits.max_uv;
	default:
		if (!bq_known(bq->state.online))
			return BQ_UNKNOWN;
		if (bq_is_charge_types(psp))
			return bq->state.charge_type;
		if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT)
			return bq->state.current_ua;
		if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE)
			return bq->state.voltage_uv;
		return bq25601_get(&bq->chip, bq25601_limit_field(psp));
	}
}

static int bq25601_get_property(struct power_supply *psy, enum power_supply_property psp,
				union power_supply_propval *val)
{
	struct bq25601 *bq = power_supply_get_drvdata(psy);
	int value;

	if (psp == POWER_SUPPLY_PROP_MODEL_NAME || psp == POWER_SUPPLY_PROP_MANUFACTURER) {
		val->strval = psp == POWER_SUPPLY_PROP_MODEL_NAME ? bq->model->name :
								    bq->model->manufacturer;
		return 0;
	}
	if (bq_is_threshold(psp))
		return bq_propval(val, bq_thresholds_get(&bq->supervisor.thresholds, psp));
	if (!bq_prop_listed(bq25601_props, ARRAY_SIZE(bq25601_props), psp))
		return -EINVAL;

	mutex_lock(&bq->lock);
	bq25601_refresh(bq, false);
	value = bq25601_value(bq, psp);
	mutex_unlock(&bq->lock);
	return bq_propval(val, value);
}

static int bq25601_request_limit(const struct bq25601 *bq, struct bq25601_wanted *wanted,
				 enum bq25601_field field, int value)
{
	/* A USB gadget asks for 2 mA while its host sleeps. */
	if (value < (field == F_IINDPM ? 0 : bq25601_round(&bq->board, field, 0)))
		return -EINVAL;
	value = bq25601_round(&bq->board, field, value);

	if (field == F_ICHG)
		wanted->policy.user_ua = value;
	else if (field == F_VREG)
		wanted->policy.user_uv = value;
	else if (field == F_IPRECHG)
		wanted->policy.precharge_ua = min(value, bq->precharge_max_ua);
	else if (field == F_IINDPM)
		wanted->input_ua = value;
	else
		bq25601_set(&wanted->regs, field, value);
	return 0;
}

static int bq25601_request(const struct bq25601 *bq, struct bq25601_wanted *wanted,
			   enum power_supply_property psp, int value)
{
	switch (bq_is_charge_types(psp) ? POWER_SUPPLY_PROP_CHARGE_TYPE : psp) {
	case POWER_SUPPLY_PROP_CHARGE_TYPE:
		if (value == POWER_SUPPLY_CHARGE_TYPE_NONE)
			wanted->policy.behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE;
		else if (value == POWER_SUPPLY_CHARGE_TYPE_TRICKLE ||
			 value == POWER_SUPPLY_CHARGE_TYPE_FAST)
			wanted->policy.behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
		else
			return -EINVAL;
		return 0;
	case POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR:
		if (!bq_behaviour_valid(value))
			return -EINVAL;
		if (value == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
		    !bq_may_discharge(&wanted->policy)) {
			dev_warn_ratelimited(bq->dev,
					     "force-discharge needs input power and a battery that is not low\n");
			return -EBUSY;
		}
		wanted->policy.behaviour = value;
		return 0;
	default:
		if (bq25601_limit_field(psp) < 0)
			return -EINVAL;
		return bq25601_request_limit(bq, wanted, bq25601_limit_field(psp), value);
	}
}

static int bq25601_set_property(struct power_supply *psy, enum power_supply_property psp,
				const union power_supply_propval *val)
{
	struct bq25601 *bq = power_supply_get_drvdata(psy);
	struct bq25601_wanted wanted;
	int ret;

	if (bq_is_threshold(psp)) {
		ret = bq_supervisor_set_threshold(&bq->supervisor, psp, val->intval);
		if (!ret)
			power_supply_changed(psy);
		return ret;
	}

	mutex_lock(&bq->lock);
	/* Catch up first: a replug that is noticed later would drop an input limit set now. */
	bq25601_refresh(bq, true);
	wanted = bq->wanted;
	ret = bq25601_request(bq, &wanted, psp, val->intval) ?: bq25601_change(bq, &wanted);
	if (!ret && bq->psy)
		power_supply_changed(psy);
	mutex_unlock(&bq->lock);
	return ret;
}

static int bq25601_is_writeable(struct power_supply *psy, enum power_supply_property psp)
{
	return psp == POWER_SUPPLY_PROP_CHARGE_TYPE || psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR ||
	       bq_is_charge_types(psp) || bq_is_threshold(psp) || bq25601_limit_field(psp) >= 0;
}

static struct bq25601 *bq25601_from_dev(struct device *dev)
{
	return power_supply_get_drvdata(dev_get_drvdata(dev));
}

static ssize_t charge_limit_reason_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct bq25601 *bq = bq25601_from_dev(dev);

	return sysfs_emit(buf, "%s\n", bq_reason_name(READ_ONCE(bq->state.reason)));
}
static DEVICE_ATTR_RO(charge_limit_reason);

static ssize_t regulation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const struct {
		enum bq25601_field field;
		const char *word;
	} loops[] = {
		{ F_IINDPM_STAT, "input-current" },
		{ F_VINDPM_STAT, "input-voltage" },
		{ F_THERM_STAT, "thermal" },
		{ F_VSYS_STAT, "system-minimum" },
		{ F_TOPOFF_ACTIVE, "top-off" },
	};
	struct bq25601 *bq = bq25601_from_dev(dev);
	struct bq25601_regs chip;
	int i, len = 0;
	bool known;

	mutex_lock(&bq->lock);
	bq25601_refresh(bq, true);
	known = bq_known(bq->state.online);
	chip = bq->chip;
	mutex_unlock(&bq->lock);
	if (!known)
		return -ENODATA;

	for (i = 0; i < ARRAY_SIZE(loops); i++)
		if (bq25601_get(&chip, loops[i].field))
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", loops[i].word);
	return len + sysfs_emit_at(buf, len, "%s\n", len ? "" : "none");
}
static DEVICE_ATTR_RO(regulation);

/* Words, so that no stray "1" can arm it. */
static const char * const bq25601_ship_words[] = { "off", "armed" };

static ssize_t ship_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", bq25601_ship_words[READ_ONCE(bq25601_from_dev(dev)->ship)]);
}

static ssize_t ship_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct bq25601 *bq = bq25601_from_dev(dev);
	int armed = sysfs_match_string(bq25601_ship_words, buf);

	if (armed < 0)
		return armed;
	mutex_lock(&bq->lock);
	WRITE_ONCE(bq->ship, armed);
	if (bq->psy)
		power_supply_changed(bq->psy);
	mutex_unlock(&bq->lock);
	return count;
}
static DEVICE_ATTR_RW(ship_mode);

static ssize_t wake_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return bq_wake_interval_show(&bq25601_from_dev(dev)->supervisor.wake, buf);
}

static ssize_t wake_interval_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return bq_wake_interval_store(&bq25601_from_dev(dev)->supervisor.wake, buf) ?: count;
}
static DEVICE_ATTR_RW(wake_interval);

static struct attribute *bq25601_attrs[] = {
	&dev_attr_charge_limit_reason.attr,
	&dev_attr_regulation.attr,
	&dev_attr_ship_mode.attr,
	&dev_attr_wake_interval.attr,
	NULL
};
ATTRIBUTE_GROUPS(bq25601);

/* At probe, so that a charger that answers late still has its name. */
int devm_bq25601_describe(struct bq25601 *bq)
{
	unsigned long types = BIT(POWER_SUPPLY_USB_TYPE_UNKNOWN) | BIT(POWER_SUPPLY_USB_TYPE_SDP) |
			      BIT(POWER_SUPPLY_USB_TYPE_DCP);
	char name[20];

	snprintf(name, sizeof(name), "%s-charger", bq->model->name);
	if (bq->model->quirks & BQ25601_DPDM)
		types |= BIT(POWER_SUPPLY_USB_TYPE_CDP);

	bq->desc = (struct power_supply_desc) {
		.name = devm_bq_supply_name(bq->dev, name),
		.type = POWER_SUPPLY_TYPE_USB,
		.properties = bq25601_props,
		.num_properties = ARRAY_SIZE(bq25601_props) - BQ25601_NR_THRESHOLDS,
		.get_property = bq25601_get_property,
		.set_property = bq25601_set_property,
		.property_is_writeable = bq25601_is_writeable,
	};
	bq_desc_set_behaviours(&bq->desc, BQ_CHARGE_BEHAVIOURS);
	bq_desc_set_charge_types(&bq->desc, BIT(POWER_SUPPLY_CHARGE_TYPE_NONE) |
				 BIT(POWER_SUPPLY_CHARGE_TYPE_TRICKLE) |
				 BIT(POWER_SUPPLY_CHARGE_TYPE_FAST));
	return bq->desc.name ? bq_desc_set_usb_types(bq->dev, &bq->desc, types) : -ENOMEM;
}

struct power_supply *devm_bq25601_supply_register(struct bq25601 *bq)
{
	return devm_bq_supply_register(bq->dev, &bq->desc, bq, bq25601_groups);
}

/* From the supervisor's report, without the lock. */
void bq25601_show_thresholds(struct bq25601 *bq)
{
	if (bq->desc.num_properties == ARRAY_SIZE(bq25601_props))
		return;
	bq->desc.num_properties = ARRAY_SIZE(bq25601_props);
	bq_supply_update_attrs(bq->psy);
}
