// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bq2416x behind a bq27530. The gauge chooses its current and voltage from
 * a table in data flash; the host can only halve the current, or stop it.
 */

#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../common/supply.h"
#include "bq275xx.h"

#define BQ27530_HANDOVER_MS	100
/* To notice a plug without SOC_INT, or one that starts no current. */
#define BQ27530_RECHECK_MS	60000
#define BQ27530_RESCUE_RECHECK_MS	10000

/**
 * struct bq27530_charger - guarded by the gauge's lock
 * @bq: the gauge
 * @psy: the supply
 * @desc: its description
 * @supervisor: follows the gauge's battery
 * @in: what the policy is given
 * @decision: what it allows
 * @state: as last announced
 * @rate: the nearest to @decision that the gauge can do
 * @reason: why that is less than it would like
 * @reported: @in has the battery's state
 * @applied: the gauge has been given @rate
 */
struct bq27530_charger {
	struct bq275xx *bq;
	struct power_supply *psy;
	struct power_supply_desc desc;
	struct bq_supervisor supervisor;
	struct bq_policy_input in;
	struct bq_decision decision;
	struct bq27530_charger_state state;
	enum bq27530_rate rate;
	enum bq_reason reason;
	bool reported;
	bool applied;
};

/*
 * Control goes to the gauge during a hold too: left alone, the bq2416x would
 * fall back to charging by its defaults.
 */
static int bq27530_send_rate(struct bq275xx *bq, enum bq27530_rate rate)
{
	int ret;

	if (rate == BQ27530_RATE_OFF)
		ret = bq275xx_control(bq, BQ27530_CHG_DISABLE);
	else
		ret = bq275xx_control(bq, rate == BQ27530_RATE_HALF ? BQ27530_DIV_CUR_ENABLE :
								      BQ27530_DIV_CUR_DISABLE) ?:
		      bq275xx_control(bq, BQ27530_CHG_ENABLE);

	bq275xx_rest(&bq->port, BQ27530_HANDOVER_MS);
	return ret ?: bq275xx_control(bq, BQ27530_CHGRCTL_ENABLE);
}

static bool bq27530_is_blind(const struct bq27530_charger *chg)
{
	return chg->in.batteries.of[0].state != BQ_GAUGE_OK;
}

static enum bq27530_rate bq27530_rate_for(struct bq27530_charger *chg,
					  const struct bq_setting *setting)
{
	const struct bq275xx_regs *regs = &chg->bq->regs;

	if (setting->mode == BQ_MODE_OFF)
		return BQ27530_RATE_OFF;
	if (setting->mode == BQ_MODE_CHARGE && !bq27530_is_blind(chg))
		return bq27530_rate_within(regs, setting->current_ua, setting->voltage_uv);

	/* Half is the least that the bq2416x can do for a flat cell, if the cell can take it. */
	if (bq27530_rate_within(regs, setting->mode == BQ_MODE_CHARGE ?
				bq_lower(chg->in.limits.max_ua, chg->in.user_ua) :
				chg->in.limits.max_ua, setting->voltage_uv) == BQ27530_RATE_OFF)
		return BQ27530_RATE_OFF;
	return BQ27530_RATE_HALF;
}

static enum bq27530_rate bq27530_choose(struct bq27530_charger *chg, enum bq_reason *reason)
{
	const struct bq_decision *decision = &chg->decision;
	const struct bq_limits *limits = &chg->in.limits;
	const struct bq275xx_regs *regs = &chg->bq->regs;
	enum bq27530_rate rate = bq27530_rate_for(chg, &decision->running);

	*reason = decision->reason;
	if (decision->running.mode == BQ_MODE_CHARGE && !bq27530_is_blind(chg)) {
		if (rate == BQ27530_RATE_FULL)
			*reason = bq275xx_word(regs, BQ27530_CALC_CURRENT) ? BQ_REASON_NONE :
									     BQ_REASON_GAUGE;
		else if (rate == bq27530_rate_within(regs, limits->max_ua, limits->max_uv))
			*reason = BQ_REASON_BATTERY_LIMIT;
	}

	/* Without the mirror, a hold can look like an unplug, which must not end it. */
	if (!bq27530_mirror(regs) && chg->in.host == BQ_HOST_RUNNING &&
	    !bq_any_low(&chg->in.batteries))
		return rate;
	return bq27530_rate_for(chg, &decision->setting);
}

/* The one way in which anything reaches the charger. What fails, the next snapshot repeats. */
static int bq27530_apply(struct bq27530_charger *chg)
{
	struct bq275xx *bq = chg->bq;
	enum bq27530_rate rate;
	enum bq_reason reason;
	bool changed;
	int ret;

	if (!chg->reported)
		return 0;

	chg->in.online = chg->state.online;
	chg->in.charging = chg->state.status == POWER_SUPPLY_STATUS_CHARGING;
	chg->in.gauge_wakes = bq->bat.gauge.has_irq && device_may_wakeup(bq->bat.dev);
	bq_supervisor_decide(&chg->supervisor, &chg->in, &chg->decision);
	rate = bq27530_choose(chg, &reason);
	changed = rate != chg->rate;
	/* An event would abort the suspend; resume undoes the change. */
	if ((changed || reason != chg->reason) && !bq->bat.suspended)
		power_supply_changed(chg->psy);
	chg->rate = rate;
	chg->reason = reason;
	if (changed)
		chg->applied = false;
	if (chg->applied || bq->state != BQ275XX_RUNNING)
		return 0;

	ret = bq27530_send_rate(bq, rate);
	chg->applied = !ret;
	if (changed || (ret && !bq->bat.failures))
		bq_battery_kick(&bq->bat);
	return ret;
}

/* A good reading is in @bq->regs. */
void bq27530_charger_update(struct bq275xx *bq, struct bq_snapshot *snap)
{
	struct bq27530_charger *chg = bq->charger;
	struct bq27530_charger_state state;

	if (!chg)
		return;

	bq27530_decode_charger(&bq->regs, &state);
	if (memcmp(&state, &chg->state, sizeof(state))) {
		chg->state = state;
		power_supply_changed(chg->psy);
	}

	if (!bq27530_rate_in_effect(&bq->regs, chg->rate))
		chg->applied = false;
	bq27530_apply(chg);
	if (chg->rate == BQ27530_RATE_OFF || !chg->applied || !bq_known(state.online) ||
	    !bq->bat.gauge.has_irq)
		snap->recheck_ms = BQ27530_RECHECK_MS;
	/* A plug would now start a charge that has to be stopped. */
	if (!bq->bat.gauge.has_irq && chg->decision.setting.mode == BQ_MODE_RESCUE)
		snap->recheck_ms = BQ27530_RESCUE_RECHECK_MS;
}

/* The gauge may have restarted, and so forgotten what it was told. */
void bq27530_charger_invalidate(struct bq275xx *bq)
{
	if (bq->charger)
		bq->charger->applied = false;
}

static void bq27530_supervise(struct bq27530_charger *chg, enum bq_host host)
{
	chg->in.host = host;
	/* No snapshot will follow, so a glitch gets its second try here. */
	if (bq27530_apply(chg) && bq27530_apply(chg))
		dev_warn_ratelimited(chg->bq->bat.dev, "cannot set up the charger\n");
}

void bq27530_charger_suspend(struct bq275xx *bq, bool suspend)
{
	struct bq27530_charger *chg = bq->charger;

	if (chg)
		bq27530_supervise(chg, suspend && !bq_supervisor_will_wake(&chg->supervisor) ?
				  BQ_HOST_ASLEEP : BQ_HOST_RUNNING);
}

/* The gauge goes on by itself, so it must not be left with a hold that nobody would end. */
void bq27530_charger_remove(struct bq275xx *bq, enum bq_host host)
{
	if (bq->charger) {
		bq->charger->in.user_ua = BQ_UNKNOWN;
		bq27530_supervise(bq->charger, host);
	}
	bq->charger = NULL;
}

static void bq27530_report(struct bq_supervisor *sup, const struct bq_reports *reports)
{
	struct bq27530_charger *chg = container_of(sup, struct bq27530_charger, supervisor);
	struct bq275xx *bq = chg->bq;

	mutex_lock(&bq->bat.lock);
	if (bq->charger && reports->count) {
		chg->in.batteries = *reports;
		/* The gauge follows its own advice. */
		chg->in.batteries.of[0].advice_ua = BQ_UNKNOWN;
		chg->in.batteries.of[0].advice_uv = BQ_UNKNOWN;
		if (!chg->reported)
			bq_battery_kick(&bq->bat);
		chg->reported = true;
		bq27530_apply(chg);
	}
	mutex_unlock(&bq->bat.lock);
}

static const enum power_supply_property bq27530_charger_props[] = {
	POWER_SUPPLY_PROP_ONLINE,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_HEALTH,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
	POWER_SUPPLY_PROP_MODEL_NAME,
	POWER_SUPPLY_PROP_MANUFACTURER,
};

static int bq27530_charger_value(struct bq27530_charger *chg, enum power_supply_property psp)
{
	switch (psp) {
	case POWER_SUPPLY_PROP_ONLINE:
		return chg->state.online;
	case POWER_SUPPLY_PROP_STATUS:
		return chg->state.status;
	case POWER_SUPPLY_PROP_HEALTH:
		return chg->state.health;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT:
		return chg->state.current_ua;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE:
		return chg->state.voltage_uv;
	default:
		return BQ_UNKNOWN;
	}
}

static int bq27530_charger_get(struct power_supply *psy, enum power_supply_property psp,
			       union power_supply_propval *val)
{
	struct bq27530_charger *chg = power_supply_get_drvdata(psy);
	struct bq_battery *bat = &chg->bq->bat;
	int ret;

	switch (psp) {
	case POWER_SUPPLY_PROP_MODEL_NAME:
		val->strval = "bq2416x";
		return 0;
	case POWER_SUPPLY_PROP_MANUFACTURER:
		val->strval = BQ_MANUFACTURER;
		return 0;
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX:
		return bq_propval(val, chg->in.limits.max_ua);
	case POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX:
		return bq_propval(val, chg->in.limits.max_uv);
	default:
		mutex_lock(&bat->lock);
		ret = bq_battery_refresh(bat) ?: bq_propval(val, bq27530_charger_value(chg, psp));
		mutex_unlock(&bat->lock);
		return ret;
	}
}

static int bq27530_charger_set(struct power_supply *psy, enum power_supply_property psp,
			       const union power_supply_propval *val)
{
	struct bq27530_charger *chg = power_supply_get_drvdata(psy);
	struct bq275xx *bq = chg->bq;
	int ret, old;

	if (psp != POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT || val->intval < 0 ||
	    val->intval > chg->in.limits.max_ua)
		return -EINVAL;

	mutex_lock(&bq->bat.lock);
	ret = bq->charger ? bq275xx_ready(bq) : -ENODEV;
	if (!ret) {
		old = chg->in.user_ua;
		chg->in.user_ua = val->intval;
		ret = bq27530_apply(chg);
		if (ret) {
			chg->in.user_ua = old;
			bq27530_apply(chg);
		}
	}
	mutex_unlock(&bq->bat.lock);
	return ret;
}

static int bq27530_charger_writeable(struct power_supply *psy, enum power_supply_property psp)
{
	return psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT;
}

static struct bq27530_charger *bq27530_from_dev(struct device *dev)
{
	return power_supply_get_drvdata(dev_get_drvdata(dev));
}

static ssize_t charge_limit_reason_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct bq27530_charger *chg = bq27530_from_dev(dev);
	enum bq_reason reason;

	mutex_lock(&chg->bq->bat.lock);
	reason = bq_shown_reason(chg->reason, chg->state.online);
	mutex_unlock(&chg->bq->bat.lock);
	return sysfs_emit(buf, "%s\n", bq_reason_name(reason));
}
static DEVICE_ATTR_RO(charge_limit_reason);

static ssize_t wake_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return bq_wake_interval_show(&bq27530_from_dev(dev)->supervisor.wake, buf);
}

static ssize_t wake_interval_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return bq_wake_interval_store(&bq27530_from_dev(dev)->supervisor.wake, buf) ?: count;
}
static DEVICE_ATTR_RW(wake_interval);

static struct attribute *bq27530_charger_attrs[] = {
	&dev_attr_charge_limit_reason.attr,
	&dev_attr_wake_interval.attr,
	NULL
};
ATTRIBUTE_GROUPS(bq27530_charger);

static void bq27530_charger_stop(void *data)
{
	struct bq275xx *bq = data;

	mutex_lock(&bq->bat.lock);
	bq27530_charger_remove(bq, BQ_HOST_LEAVING);
	mutex_unlock(&bq->bat.lock);
}

/* Takes the lock itself. */
int devm_bq27530_charger_register(struct bq275xx *bq)
{
	/* No fwnode: two supplies on one node upset the power_supply core. */
	struct power_supply_config config = { .attr_grp = bq27530_charger_groups };
	struct device *dev = bq->bat.dev;
	struct bq27530_charger *chg;
	int ret;

	chg = devm_kzalloc(dev, sizeof(*chg), GFP_KERNEL);
	if (!chg)
		return -ENOMEM;
	chg->bq = bq;
	chg->desc = (struct power_supply_desc) {
		.name = devm_bq_supply_name(dev, "bq27530-charger"),
		.type = POWER_SUPPLY_TYPE_USB,
		.properties = bq27530_charger_props,
		.num_properties = ARRAY_SIZE(bq27530_charger_props),
		.get_property = bq27530_charger_get,
		.set_property = bq27530_charger_set,
		.property_is_writeable = bq27530_charger_writeable,
	};
	if (!chg->desc.name)
		return -ENOMEM;

	chg->supervisor.report = bq27530_report;
	ret = devm_bq_supervisor_init(&chg->supervisor, dev, chg->desc.name, &bq->bat.cell,
				      &chg->in);
	if (ret)
		return ret;
	chg->in.fixed_voltage = true;
	chg->in.forgets = true;
	/* Where the battery node is silent, the gauge's table is the only limit. */
	chg->in.min_ua = BQ2416X_MIN_MA * 1000;
	chg->in.min_uv = BQ2416X_MIN_MV * 1000;
	chg->in.limits.max_ua = bq_lower(chg->in.limits.max_ua, BQ2416X_MAX_MA * 1000);
	chg->in.limits.max_uv = bq_lower(chg->in.limits.max_uv, BQ2416X_MAX_MV * 1000);
	chg->rate = BQ27530_RATE_FULL;

	mutex_lock(&bq->bat.lock);
	bq27530_decode_charger(&bq->regs, &chg->state);
	mutex_unlock(&bq->bat.lock);

	config.drv_data = chg;
	chg->psy = devm_power_supply_register(dev, &chg->desc, &config);
	if (IS_ERR(chg->psy))
		return PTR_ERR(chg->psy);

	mutex_lock(&bq->bat.lock);
	bq->charger = chg;
	mutex_unlock(&bq->bat.lock);
	return devm_add_action_or_reset(dev, bq27530_charger_stop, bq) ?:
	       devm_bq_supervisor_start(&chg->supervisor, chg->psy);
}
