// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for the charger of a driver that nobody knows, of 1.5 A and 4.2 V. Its node's
 * "controls" is a mask of what can be written, "supplied-to" names batteries, and "battery"
 * gives its supply that type. Knobs give it the faults that real drivers have.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/power_supply.h>
#include <linux/property.h>

#include "../sim.h"

struct stand_in {
	struct sim_chip chip;
	/* Knobs */
	int enabled;
	int discharging;
	int limit_ua;
	int limit_uv;
	int writes;
	int refuses;	/* a mask of the controls that take no value */
	int ignores;	/* a mask of those that take every value and do nothing */
	int least_ua;	/* a lower current is raised to this */
	int stray_ua;	/* if set, this flows after a write, whatever the properties say */

	u32 controls;
	int online;
	const char *supplied_to[2];
	struct power_supply_desc desc;
	struct power_supply *psy;
};

/* The first five in the order of their bits in "controls". */
static const enum power_supply_property props[] = {
	POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR,
	POWER_SUPPLY_PROP_CHARGE_TYPE,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
	POWER_SUPPLY_PROP_ONLINE,
};

static bool stand_in_drive(struct sim_chip *chip, int *ua)
{
	struct stand_in *c = container_of(chip, struct stand_in, chip);

	if (!chip->board->adapter || c->discharging)
		*ua = -chip->board->load_ma * 1000;
	else if (c->stray_ua && c->writes)
		*ua = sim_cccv_ua(chip->board, c->stray_ua, c->limit_uv);
	else
		*ua = c->enabled ? sim_cccv_ua(chip->board, c->limit_ua, c->limit_uv) : 0;
	return true;
}

static void stand_in_step(struct sim_chip *chip, unsigned int ms)
{
	struct stand_in *c = container_of(chip, struct stand_in, chip);

	if (c->online == !!chip->board->adapter)
		return;
	c->online = !!chip->board->adapter;
	if (c->psy && !chip->board->asleep)
		power_supply_changed(c->psy);
}

static int stand_in_get(struct power_supply *psy, enum power_supply_property psp,
			union power_supply_propval *val)
{
	struct stand_in *c = power_supply_get_drvdata(psy);
	bool charging = c->online && c->enabled && c->limit_ua;

	if (psp == POWER_SUPPLY_PROP_ONLINE)
		val->intval = c->online;
	else if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT)
		val->intval = c->limit_ua;
	else if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE)
		val->intval = c->limit_uv;
	else if (psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		val->intval = charging ? POWER_SUPPLY_CHARGE_TYPE_FAST :
					 POWER_SUPPLY_CHARGE_TYPE_NONE;
	else if (psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR)
		val->intval = c->discharging ? POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE :
			      c->enabled ? POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO :
					   POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE;
	else if (!c->online || c->discharging)
		val->intval = POWER_SUPPLY_STATUS_DISCHARGING;
	else
		val->intval = charging ? POWER_SUPPLY_STATUS_CHARGING :
					 POWER_SUPPLY_STATUS_NOT_CHARGING;
	return 0;
}

static bool stand_in_listed(u32 mask, enum power_supply_property psp)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(props); i++)
		if (props[i] == psp)
			return mask & BIT(i);
	return false;
}

static int stand_in_writeable(struct power_supply *psy, enum power_supply_property psp)
{
	struct stand_in *c = power_supply_get_drvdata(psy);

	return stand_in_listed(c->controls, psp);
}

static int stand_in_set(struct power_supply *psy, enum power_supply_property psp,
			const union power_supply_propval *val)
{
	struct stand_in *c = power_supply_get_drvdata(psy);
	int value = val->intval;

	if (stand_in_listed(c->ignores, psp))
		return 0;
	if (stand_in_listed(c->refuses, psp))
		return -EINVAL;

	sim_lock(c->chip.board);
	c->writes++;
	if (!stand_in_writeable(psy, psp)) {
		sim_breach(&c->chip, "write to the read-only property %d", psp);
	} else if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT) {
		c->limit_ua = max(value, c->least_ua);
	} else if (psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE) {
		c->limit_uv = value;
	} else if (psp == POWER_SUPPLY_PROP_CHARGE_TYPE) {
		c->enabled = value != POWER_SUPPLY_CHARGE_TYPE_NONE;
	} else if (psp == POWER_SUPPLY_PROP_STATUS) {
		c->enabled = value == POWER_SUPPLY_STATUS_CHARGING;
	} else {
		c->enabled = value == POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
		c->discharging = value == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE;
	}
	sim_unlock(c->chip.board);
	return 0;
}

static void stand_in_stop(void *data)
{
	struct stand_in *c = data;

	sim_lock(c->chip.board);
	c->psy = NULL;
	sim_unlock(c->chip.board);
}

#define KNOB(member) SIM_KNOB(struct stand_in, member)

static int stand_in_probe(struct platform_device *pdev)
{
	static const struct sim_knob knobs[] = {
		KNOB(enabled), KNOB(discharging), KNOB(limit_ua), KNOB(limit_uv), KNOB(writes),
		KNOB(refuses), KNOB(ignores), KNOB(least_ua), KNOB(stray_ua), { }
	};
	static const struct sim_chip_ops ops = { .drive = stand_in_drive, .step = stand_in_step };
	struct power_supply_config config = { .fwnode = dev_fwnode(&pdev->dev) };
	struct device *dev = &pdev->dev;
	struct power_supply *psy;
	struct stand_in *c;
	int ret;

	c = devm_kzalloc(dev, sizeof(*c), GFP_KERNEL);
	if (!c)
		return -ENOMEM;
	c->enabled = 1;
	c->limit_ua = 1500000;
	c->limit_uv = 4200000;
	device_property_read_u32(dev, "controls", &c->controls);
	ret = device_property_read_string_array(dev, "supplied-to", c->supplied_to,
						ARRAY_SIZE(c->supplied_to));
	if (ret > 0) {
		config.supplied_to = (char **)c->supplied_to;
		config.num_supplicants = ret;
	}
	c->desc = (struct power_supply_desc) {
		.name = "stand-in",
		.type = device_property_present(dev, "battery") ? POWER_SUPPLY_TYPE_BATTERY :
								  POWER_SUPPLY_TYPE_MAINS,
		.properties = props,
		.num_properties = ARRAY_SIZE(props),
		.get_property = stand_in_get,
		.set_property = stand_in_set,
		.property_is_writeable = stand_in_writeable,
#ifdef BQ_HAVE_CHARGE_BEHAVIOURS
		.charge_behaviours = BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO) |
				     BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE) |
				     BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE),
#endif
	};

	ret = devm_sim_chip_add(dev, &c->chip, &ops, c, knobs);
	if (ret)
		return ret;
	config.drv_data = c;
	psy = devm_power_supply_register(dev, &c->desc, &config);
	if (IS_ERR(psy))
		return PTR_ERR(psy);
	c->psy = psy;
	return devm_add_action_or_reset(dev, stand_in_stop, c);
}

static const struct of_device_id stand_in_ids[] = {
	{ .compatible = "bq-power,sim-charger" },
	{ }
};
MODULE_DEVICE_TABLE(of, stand_in_ids);

static struct platform_driver stand_in_driver = {
	.probe = stand_in_probe,
	.driver = { .name = "bq-sim-charger", .of_match_table = stand_in_ids },
};
module_platform_driver(stand_in_driver);

MODULE_DESCRIPTION("Stand-in for another driver's charger");
MODULE_LICENSE("GPL");
