// SPDX-License-Identifier: GPL-2.0-only
/* The charger's properties and attributes. */

#include <linux/moduleparam.h>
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
	POWER_SUPPLY_PROP_CURRENT_MAX,
	POWER_SUPPLY_PROP_VOLTAGE_MAX,
	POWER_SUPPLY_PROP_SCOPE,
	POWER_SUPPLY_PROP_MODEL_NAME,
	POWER_SUPPLY_PROP_MANUFACTURER,
	/* The charger shows the thresholds only if its battery cannot show them. */
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
};

#define BQ25601_NR_THRESHOLDS	2
/* The chip cannot measure VBUS, so voltage_max shows this unless a port gives a voltage. */
#define BQ25601_USB_UV		5000000

static char bq25601_name[BQ_NAME_SIZE];
module_param_string(name, bq25601_name, sizeof(bq25601_name), 0444);
MODULE_PARM_DESC(name, "Name of the first charger's supply, such as bq256xx-charger");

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

/* The value of a property that rests on the chip. */
static int bq25601_value(const struct bq25601 *bq, enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_ONLINE:
		return bq->shown.online;
	case POWER_SUPPLY_PROP_STATUS:
		return bq->shown.status;
	case POWER_SUPPLY_PROP_CHARGE_TYPE:
		return bq->shown.charge_type;
	case POWER_SUPPLY_PROP_HEALTH:
		return bq->shown.health;
	case POWER_SUPPLY_PROP_USB_TYPE:
		return bq->shown.usb_type;
	case POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR:
		return bq->sup.input.behaviour;
	default:
		break;
	}

	/* The other properties have no value for "unknown". */
	if (!bq_known(bq->shown.online))
		return BQ_UNKNOWN;
	if (bq_is_charge_types(psp))
		return bq->shown.charge_type;
	if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT)
		return bq->shown.current_ua;
	if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE)
		return bq->shown.voltage_uv;
	/* Android takes the product of current_max and voltage_max for the power of the source. */
	if (psp == POWER_SUPPLY_PROP_CURRENT_MAX)
		return bq->shown.input_ua;
	if (psp == POWER_SUPPLY_PROP_VOLTAGE_MAX)
		return bq->vbus.port_uv > 0 ? bq->vbus.port_uv : BQ25601_USB_UV;
	return bq25601_get(&bq->chip, bq25601_limit_field(psp));
}

static int bq25601_get_property(struct power_supply *psy, enum power_supply_property psp,
				union power_supply_propval *val)
{
	struct bq25601 *bq = to_bq25601(power_supply_get_drvdata(psy));
	int value;

	if (psp == POWER_SUPPLY_PROP_MODEL_NAME) {
		val->strval = bq->model->name;
		return 0;
	}
	if (psp == POWER_SUPPLY_PROP_MANUFACTURER) {
		val->strval = bq->model->manufacturer;
		return 0;
	}
	if (!bq_prop_listed(bq25601_props, ARRAY_SIZE(bq25601_props), psp))
		return -EINVAL;

	value = bq_supervisor_get(&bq->sup, psp);
	if (!bq_known(value)) {
		mutex_lock(&bq->lock);
		bq25601_refresh_status(bq);
		value = bq25601_value(bq, psp);
		mutex_unlock(&bq->lock);
	}
	return bq_propval(val, value);
}

static int bq25601_set_limit(struct bq25601 *bq, enum power_supply_property psp,
			     enum bq25601_field field, int value)
{
	/* A USB gadget asks for 2 mA while its USB host sleeps, and gets the lowest limit. */
	int least = field == F_IINDPM ? 0 : bq25601_round(&bq->board, field, 0);
	int ret;

	if (value < least)
		return -EINVAL;
	value = bq25601_round(&bq->board, field, value);

	switch (field) {
	case F_IINDPM:
		ret = bq25601_check_input_request(bq, value);
		return ret ? ret : bq_supervisor_change(&bq->sup, &bq->vbus.user_ua, value);
	case F_VINDPM:
		return bq_supervisor_change(&bq->sup, &bq->vbus.user_uv, value);
	case F_ITERM:
		return bq_supervisor_change(&bq->sup, &bq->user_term_ua, value);
	case F_IPRECHG:
		return bq_supervisor_set_limit(&bq->sup, psp, min(value, bq->precharge_max_ua));
	default:
		return bq_supervisor_set_limit(&bq->sup, psp, value);
	}
}

/*
 * Users of the kernel's own driver stop a charge by writing charge_type, so such a write sets
 * charge_behaviour.
 */
static int bq25601_type_to_behaviour(int type)
{
	if (type == POWER_SUPPLY_CHARGE_TYPE_NONE)
		return POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE;
	if (type == POWER_SUPPLY_CHARGE_TYPE_TRICKLE || type == POWER_SUPPLY_CHARGE_TYPE_FAST)
		return POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	return -EINVAL;
}

static int bq25601_set_locked(struct bq25601 *bq, enum power_supply_property psp, int value)
{
	int field = bq25601_limit_field(psp);

	if (bq_is_threshold(psp))
		return bq_supervisor_set_threshold(&bq->sup, psp, value);

	/*
	 * The chip is read first. Otherwise the next sync could find an earlier replug, and
	 * drop the input limit that the user is setting now.
	 */
	bq25601_refresh_all(bq);
	if (psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR)
		return bq_supervisor_set_behaviour(&bq->sup, value);
	if (psp == POWER_SUPPLY_PROP_CHARGE_TYPE || bq_is_charge_types(psp))
		return bq_supervisor_set_behaviour(&bq->sup, bq25601_type_to_behaviour(value));
	if (field < 0)
		return -EINVAL;
	return bq25601_set_limit(bq, psp, field, value);
}

static int bq25601_set_property(struct power_supply *psy, enum power_supply_property psp,
				const union power_supply_propval *val)
{
	struct bq25601 *bq = to_bq25601(power_supply_get_drvdata(psy));
	int ret;

	mutex_lock(&bq->lock);
	ret = bq25601_set_locked(bq, psp, val->intval);
	if (!ret)
		bq_supervisor_notify(&bq->sup);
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
	return to_bq25601(bq_supervisor_from_dev(dev));
}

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
	bq25601_refresh_all(bq);
	known = bq_known(bq->shown.online);
	chip = bq->chip;
	mutex_unlock(&bq->lock);
	if (!known)
		return bq_read_result(-ENODATA);

	for (i = 0; i < ARRAY_SIZE(loops); i++)
		if (bq25601_get(&chip, loops[i].field))
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", loops[i].word);
	return len + sysfs_emit_at(buf, len, "%s\n", len ? "" : "none");
}
static DEVICE_ATTR_RO(regulation);

static ssize_t input_limit_reason_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const words[] = {
		[BQ25601_INPUT_SOURCE] = "source",
		[BQ25601_INPUT_SILENT_PORT] = "silent-port",
		[BQ25601_INPUT_PORT] = "port",
		[BQ25601_INPUT_USER] = "user",
		[BQ25601_INPUT_NONE] = "none",
	};

	return sysfs_emit(buf, "%s\n", words[READ_ONCE(bq25601_from_dev(dev)->shown.input_reason)]);
}
static DEVICE_ATTR_RO(input_limit_reason);

static ssize_t thermistor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const words[] = {
		[BQ_THERMISTOR_NONE] = "none",
		[BQ_THERMISTOR_TRUSTED] = "trusted",
		[BQ_THERMISTOR_SUSPECT] = "suspect",
		[BQ_THERMISTOR_DISTRUSTED] = "distrusted",
	};

	return sysfs_emit(buf, "%s\n",
			  words[READ_ONCE(bq_supervisor_from_dev(dev)->thermistor.state)]);
}
static DEVICE_ATTR_RO(thermistor);

/* Ship mode takes words, so that no stray "1" can arm it. */
static const char * const bq25601_ship_words[] = { "off", "armed" };

static ssize_t ship_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq25601 *bq = bq25601_from_dev(dev);

	return sysfs_emit(buf, "%s\n", bq25601_ship_words[READ_ONCE(bq->ship_armed)]);
}

static ssize_t ship_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct bq25601 *bq = bq25601_from_dev(dev);
	int armed = sysfs_match_string(bq25601_ship_words, buf);

	if (armed < 0)
		return armed;
	mutex_lock(&bq->lock);
	WRITE_ONCE(bq->ship_armed, armed);
	bq_supervisor_notify(&bq->sup);
	mutex_unlock(&bq->lock);
	return count;
}
static DEVICE_ATTR_RW(ship_mode);

static struct attribute *bq25601_attrs[] = {
	&dev_attr_input_limit_reason.attr,
	&dev_attr_regulation.attr,
	&dev_attr_ship_mode.attr,
	&dev_attr_thermistor.attr,
	NULL
};

static const struct attribute_group bq25601_group = { .attrs = bq25601_attrs };

static const struct attribute_group *bq25601_groups[] = {
	&bq_supervisor_group,
	&bq25601_group,
	NULL
};

/*
 * Fills in the supply's description. Probe does this at once, so that a charger that answers
 * late has already reserved its name.
 */
int devm_bq25601_describe(struct bq25601 *bq)
{
	unsigned long types = BIT(POWER_SUPPLY_USB_TYPE_UNKNOWN) | BIT(POWER_SUPPLY_USB_TYPE_SDP) |
			      BIT(POWER_SUPPLY_USB_TYPE_DCP);
	struct power_supply_desc *desc = &bq->sup.desc;
	char name[20];

	snprintf(name, sizeof(name), "%s-charger", bq->model->name);
	desc->name = devm_bq_supply_name(bq->dev, bq25601_name, name);
	if (!desc->name)
		return -ENOMEM;

	desc->type = POWER_SUPPLY_TYPE_USB;
	desc->properties = bq25601_props;
	desc->num_properties = ARRAY_SIZE(bq25601_props) - BQ25601_NR_THRESHOLDS;
	bq->sup.hidden_props = BQ25601_NR_THRESHOLDS;
	desc->get_property = bq25601_get_property;
	desc->set_property = bq25601_set_property;
	desc->property_is_writeable = bq25601_is_writeable;
	bq_desc_set_behaviours(desc, BQ_CHARGE_BEHAVIOURS);
	bq_desc_set_charge_types(desc, BIT(POWER_SUPPLY_CHARGE_TYPE_NONE) |
				 BIT(POWER_SUPPLY_CHARGE_TYPE_TRICKLE) |
				 BIT(POWER_SUPPLY_CHARGE_TYPE_FAST));

	if (bq->model->quirks & BQ25601_DPDM)
		types |= BIT(POWER_SUPPLY_USB_TYPE_CDP);
	return bq_desc_set_usb_types(bq->dev, desc, types);
}

struct power_supply *devm_bq25601_supply_register(struct bq25601 *bq)
{
	return devm_bq_supply_register(bq->dev, &bq->sup.desc, &bq->sup, bq25601_groups);
}
