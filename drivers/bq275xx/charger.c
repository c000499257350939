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
#include "input.h"

/* CHGRCTL_ENABLE, which hands the charger to the gauge, is sent this long after CHG_ENABLE. */
#define BQ27530_HANDOVER_MS	100

/**
 * struct bq27530_charger - guarded by the gauge's lock
 * @bq: the gauge
 * @state: the charger's state as it was last announced
 * @rate: the nearest to the decision that the gauge can do
 * @reason: why @rate is less than the gauge's table asks for
 * @has_report: a decision that rests on the battery's report has been applied
 * @applied: the gauge has been given @rate
 * @logged_faults: the faults of the link to the charger that the log has been told of
 * @input: the input current limit
 * @info: what the bq2416x can do behind its gauge
 * @sup: owns the policy's input, the decision and the supply
 */
struct bq27530_charger {
	struct bq275xx *bq;
	struct bq27530_charger_state state;
	enum bq27530_rate rate;
	enum bq_reason reason;
	bool has_report;
	bool applied;
	u8 logged_faults;
	struct bq27530_input input;
	struct bq_charger_info info;
	struct bq_supervisor sup;
};

static struct bq27530_charger *to_bq27530_charger(struct bq_supervisor *sup)
{
	return container_of(sup, struct bq27530_charger, sup);
}

/* With @paced, wait until Control() may be written again. */
static int bq27530_send(struct bq275xx *bq, u16 subcommand, bool paced)
{
	if (paced)
		bq275xx_sleep_until(bq275xx_control_turn(bq));
	return bq275xx_control(bq, subcommand);
}

static int bq27530_enable(struct bq275xx *bq, enum bq27530_rate rate, bool paced)
{
	int ret;

	/* A stop never waits. */
	if (rate == BQ27530_RATE_OFF)
		return bq275xx_control(bq, BQ27530_CHG_DISABLE);

	ret = bq27530_send(bq, rate == BQ27530_RATE_HALF ? BQ27530_DIV_CUR_ENABLE :
							   BQ27530_DIV_CUR_DISABLE, paced);
	if (ret)
		return ret;
	return bq27530_send(bq, BQ27530_CHG_ENABLE, paced);
}

/*
 * The gauge gets control during a hold too, since a bq2416x that is left alone falls back
 * to charging by its defaults. The subcommands are in the bq27530's Table 2.
 *
 * They keep to the pace of Control() only if the gauge has control already, and the system is
 * running. Otherwise the bq2416x would keep its defaults, or the system would wait.
 */
static int bq27530_send_rate(struct bq275xx *bq, enum bq27530_rate rate, bool has_control)
{
	bool paced = has_control && system_state == SYSTEM_RUNNING &&
		     !bq_battery_is_suspended(&bq->bat);
	int ret;

	ret = bq27530_enable(bq, rate, paced);
	bq275xx_rest(&bq->port, BQ27530_HANDOVER_MS);
	if (ret)
		return ret;
	return bq27530_send(bq, BQ27530_CHGRCTL_ENABLE, paced);
}

/* Whether the policy asks for little current because too little is known of the cell. */
static bool bq27530_needs_caution(const struct bq27530_charger *chg)
{
	const struct bq_policy_input *in = &chg->sup.input;
	const struct bq_report *bat;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bq_is_unwatched(in, bat) || (bat->shares_node && bat->state != BQ_GAUGE_OK))
			return true;
	return bq_any_incomplete(in);
}

static enum bq27530_rate bq27530_rate_for(struct bq27530_charger *chg,
					  const struct bq_setting *setting)
{
	const struct bq_policy_input *in = &chg->sup.input;
	const struct bq275xx_regs *regs = &chg->bq->regs;
	int max_ua = chg->info.limits.max_ua;

	if (setting->mode == BQ_MODE_OFF)
		return BQ27530_RATE_OFF;
	if (setting->mode == BQ_MODE_CHARGE && !bq27530_needs_caution(chg))
		return bq27530_rate_within(regs, setting->current_ua, setting->voltage_uv);

	/*
	 * Half is the least that the bq2416x can do for a flat cell. If half exceeds the
	 * cell's limits, the charger stays off.
	 */
	if (setting->mode == BQ_MODE_CHARGE)
		max_ua = bq_lower(max_ua, in->user_ua);
	if (bq27530_rate_within(regs, max_ua, setting->voltage_uv) == BQ27530_RATE_OFF)
		return BQ27530_RATE_OFF;
	return BQ27530_RATE_HALF;
}

/* The gauge has only three rates, so its reason may differ from the decision's. */
static enum bq_reason bq27530_find_reason(struct bq27530_charger *chg)
{
	const struct bq_decision *decision = &chg->sup.decision;
	const struct bq_limits *limits = &chg->info.limits;
	const struct bq275xx_regs *regs = &chg->bq->regs;
	enum bq27530_rate rate;

	if (decision->running.mode != BQ_MODE_CHARGE || bq27530_needs_caution(chg))
		return decision->reason;

	rate = bq27530_rate_for(chg, &decision->running);
	if (rate == BQ27530_RATE_FULL)
		return bq275xx_word(regs, BQ27530_CALC_CURRENT) ? BQ_REASON_NONE : BQ_REASON_GAUGE;
	if (rate == bq27530_rate_within(regs, limits->max_ua, limits->max_uv))
		return BQ_REASON_BATTERY_LIMIT;
	return decision->reason;
}

static enum bq27530_rate bq27530_find_rate(struct bq27530_charger *chg)
{
	const struct bq_policy_input *in = &chg->sup.input;

	/* Without the mirror of the charger's registers, a hold can look like an unplug. */
	if (!bq27530_mirror(&chg->bq->regs) && bq_host_looks(in->host) &&
	    !bq_any_low(&in->batteries))
		return bq27530_rate_for(chg, &chg->sup.decision.running);
	return bq27530_rate_for(chg, &chg->sup.decision.setting);
}

/*
 * Only this function sends a rate to the gauge. If that fails, the next snapshot calls the
 * function again.
 */
static int bq27530_apply(struct bq_supervisor *sup, int read_error)
{
	struct bq27530_charger *chg = to_bq27530_charger(sup);
	struct bq275xx *bq = chg->bq;
	enum bq27530_rate rate;
	enum bq_reason reason;
	bool changed, has_control;
	int ret;

	if (!sup->has_looked || !bq->charger)
		return 0;
	/* The input limit is kept from the next snapshot on. */
	if (!chg->has_report)
		bq_battery_kick(&bq->bat);
	chg->has_report = true;

	rate = bq27530_find_rate(chg);
	reason = bq27530_find_reason(chg);
	changed = rate != chg->rate;
	/* An event would abort a suspend, and the resume undoes the change anyway. */
	if ((changed || reason != chg->reason) && !bq_battery_is_suspended(&bq->bat))
		bq_supervisor_notify(sup);
	chg->rate = rate;
	chg->input.hold = rate == BQ27530_RATE_OFF;
	chg->reason = reason;
	has_control = chg->applied;
	if (changed)
		chg->applied = false;
	if (chg->applied || bq->state != BQ275XX_RUNNING)
		return 0;

	ret = bq27530_send_rate(bq, rate, has_control);
	chg->applied = !ret;
	if (changed || (ret && !bq->bat.failures))
		bq_battery_kick(&bq->bat);
	return ret;
}

/* The charger's state comes with the gauge's snapshots, so this does not use the bus. */
static int bq27530_read(struct bq_supervisor *sup, struct bq_charger_status *status)
{
	struct bq27530_charger *chg = to_bq27530_charger(sup);

	/* An input that is not known counts as present. */
	status->online = chg->state.online != 0;
	status->status = chg->state.status;
	status->gauge_wakes = chg->bq->bat.gauge.has_irq && device_may_wakeup(sup->dev);
	status->least_ua = bq27530_rate_ma(&chg->bq->regs, BQ27530_RATE_HALF) * 1000;
	status->least_uv = bq275xx_word(&chg->bq->regs, BQ27530_CALC_VOLTAGE) * 1000;
	return 0;
}

static enum bq_reason bq27530_reason(struct bq_supervisor *sup)
{
	return to_bq27530_charger(sup)->reason;
}

static const struct bq_charger_ops bq27530_charger_ops = {
	.read = bq27530_read,
	.apply = bq27530_apply,
	.reason = bq27530_reason,
};

/*
 * Logs the faults of the bus between the gauge and its charger. Each is logged only once,
 * since a loose contact would otherwise fill the log.
 */
static void bq27530_log_link(struct bq27530_charger *chg)
{
	u8 faults = bq27530_link_faults(&chg->bq->regs) & ~chg->logged_faults;
	struct device *dev = chg->sup.dev;

	chg->logged_faults |= faults;
	if (faults & BQ27530_CHARGER_ERR)
		dev_err(dev, "the gauge cannot reach its charger (ERR), so limits may not hold; check BSDA and BSCL\n");
	if (faults & BQ27530_CHARGER_WFAIL)
		dev_err(dev, "the gauge cannot write to its charger (WFAIL), so limits may not hold; check BSDA and BSCL\n");
	if (faults & BQ27530_CHARGER_AUTHFAIL)
		dev_err(dev, "the gauge does not accept its charger (AUTHFAIL), so limits may not hold; its data flash names another part\n");
}

/* Takes in the charger's state from the gauge's last reading. */
static void bq27530_observe(struct bq27530_charger *chg)
{
	struct bq27530_charger_state state;

	bq27530_decode_charger(&chg->bq->regs, &state);
	if (memcmp(&state, &chg->state, sizeof(state)))
		bq_supervisor_notify(&chg->sup);
	chg->state = state;
	bq27530_log_link(chg);
}

/* The input limit shares a register with the charger's switch, so the rate is sent again. */
static void bq27530_after_input(struct bq27530_charger *chg)
{
	if (!chg->input.wrote)
		return;
	chg->input.wrote = false;
	chg->applied = false;
	bq_supervisor_update(&chg->sup);
	bq_battery_kick(&chg->bq->bat);
}

/* The gauge has just been read into @bq->regs and @snap. */
void bq27530_charger_update(struct bq275xx *bq, struct bq_snapshot *snap)
{
	struct bq27530_charger *chg = bq->charger;
	bool has_irq = bq->bat.gauge.has_irq;

	if (!chg)
		return;

	bq27530_observe(chg);
	if (!bq27530_rate_in_effect(&bq->regs, chg->rate))
		chg->applied = false;
	bq_supervisor_update(&chg->sup);
	/* A write of the input limit takes a second, which a suspend should not wait for. */
	if (chg->has_report && !bq_battery_is_suspended(&bq->bat)) {
		bq27530_input_keep(&chg->input);
		bq27530_after_input(chg);
	}

	/* SOC_INT tells only of a plug that starts a large current, which 100 mA may not. */
	if (chg->sup.decision.setting.mode == BQ_MODE_RESCUE) {
		/* With the rescue setting, a plug starts a charge that the host has to stop. */
		snap->recheck_ms = BQ_WATCH_MS;
	} else if (!has_irq || chg->rate == BQ27530_RATE_OFF || !chg->applied ||
		   !bq_known(chg->state.online) || bq_known(chg->input.node_ua) ||
		   chg->input.port_ua > 0) {
		snap->recheck_ms = BQ_SLOW_MS;
	}
}

/* The gauge may have restarted, and so forgotten the rate. */
void bq27530_charger_invalidate(struct bq275xx *bq)
{
	if (bq->charger)
		bq->charger->applied = false;
}

static void bq27530_set_host(struct bq27530_charger *chg, enum bq_host host)
{
	if (bq_supervisor_set_host(&chg->sup, host))
		dev_warn_ratelimited(chg->sup.dev, "cannot set up the charger; it keeps its last rate, so check the bus\n");
}

void bq27530_charger_suspend(struct bq275xx *bq, bool suspend)
{
	struct bq27530_charger *chg = bq->charger;

	if (chg)
		bq27530_set_host(chg, suspend ? bq_suspend_host(&chg->sup) : BQ_HOST_RUNNING);
}

/*
 * After an unbind or a shutdown the gauge drives the charger alone, so no hold may be left
 * that only this driver could end.
 */
void bq27530_charger_remove(struct bq275xx *bq, enum bq_host host)
{
	if (bq->charger)
		bq27530_set_host(bq->charger, host);
	bq->charger = NULL;
}

static const enum power_supply_property bq27530_charger_props[] = {
	POWER_SUPPLY_PROP_ONLINE,
	POWER_SUPPLY_PROP_STATUS,
	POWER_SUPPLY_PROP_HEALTH,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
	POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT,
	POWER_SUPPLY_PROP_SCOPE,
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
	case POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT:
		return chg->state.input_ua;
	default:
		return BQ_UNKNOWN;
	}
}

static int bq27530_charger_get(struct power_supply *psy, enum power_supply_property psp,
			       union power_supply_propval *val)
{
	struct bq27530_charger *chg = to_bq27530_charger(power_supply_get_drvdata(psy));
	struct bq_battery *bat = &chg->bq->bat;
	int value;

	if (psp == POWER_SUPPLY_PROP_MODEL_NAME) {
		val->strval = "bq2416x";
		return 0;
	}
	if (psp == POWER_SUPPLY_PROP_MANUFACTURER) {
		val->strval = BQ_MANUFACTURER;
		return 0;
	}

	value = bq_supervisor_get(&chg->sup, psp);
	if (!bq_known(value)) {
		mutex_lock(&bat->lock);
		if (!bq_battery_refresh(bat))
			value = bq27530_charger_value(chg, psp);
		mutex_unlock(&bat->lock);
	}
	return bq_propval(val, value);
}

static int bq27530_set_input(struct bq27530_charger *chg, int ua)
{
	struct bq275xx *bq = chg->bq;
	int ret;

	ret = bq->charger ? bq275xx_ready(bq) : -ENODEV;
	if (ret)
		return ret;
	ret = bq_battery_measure(&bq->bat);
	if (ret)
		return ret;

	ret = bq27530_input_set(&chg->input, ua);
	bq27530_after_input(chg);
	return ret;
}

static int bq27530_charger_set(struct power_supply *psy, enum power_supply_property psp,
			       const union power_supply_propval *val)
{
	struct bq_supervisor *sup = power_supply_get_drvdata(psy);
	struct bq275xx *bq = to_bq27530_charger(sup)->bq;
	int ret;

	if (psp == POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT) {
		mutex_lock(&bq->bat.lock);
		ret = bq27530_set_input(to_bq27530_charger(sup), val->intval);
		mutex_unlock(&bq->bat.lock);
		return ret;
	}

	if (psp != POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT || val->intval < 0 ||
	    val->intval > sup->info->limits.max_ua)
		return -EINVAL;

	mutex_lock(&bq->bat.lock);
	ret = bq->charger ? bq275xx_ready(bq) : -ENODEV;
	if (!ret)
		ret = bq_supervisor_set_limit(sup, psp, val->intval);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

static int bq27530_charger_writeable(struct power_supply *psy, enum power_supply_property psp)
{
	return psp == POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT ||
	       psp == POWER_SUPPLY_PROP_INPUT_CURRENT_LIMIT;
}

static const struct attribute_group *bq27530_charger_groups[] = { &bq_supervisor_group, NULL };

static const struct power_supply_desc bq27530_charger_desc = {
	.type = POWER_SUPPLY_TYPE_USB,
	.properties = bq27530_charger_props,
	.num_properties = ARRAY_SIZE(bq27530_charger_props),
	.get_property = bq27530_charger_get,
	.set_property = bq27530_charger_set,
	.property_is_writeable = bq27530_charger_writeable,
};

static void bq27530_keep_settings(struct bq27530_charger *chg)
{
	struct bq_settings settings = {
		.input_ua = chg->input.user_ua,
		.input_before_ua = chg->input.restore_ua,
	};

	bq_supervisor_keep_settings(&chg->sup, &settings);
}

/* bq27530_input_keep() drops the input limit again if the source has changed meanwhile. */
static void bq27530_take_settings(struct bq27530_charger *chg)
{
	struct bq_settings settings;

	if (!bq_supervisor_take_settings(&chg->sup, &settings))
		return;
	chg->input.user_ua = settings.input_ua;
	chg->input.restore_ua = settings.input_before_ua;
}

static void bq27530_charger_stop(void *data)
{
	struct bq275xx *bq = data;

	mutex_lock(&bq->bat.lock);
	/* A suspended charger has been left safe already, and its bus may be asleep. */
	if (bq->charger && bq_battery_is_suspended(&bq->bat)) {
		bq27530_keep_settings(bq->charger);
		bq->charger = NULL;
	}
	bq27530_charger_remove(bq, BQ_HOST_LEAVING);
	mutex_unlock(&bq->bat.lock);
}

static void bq27530_describe(struct bq_charger_info *info, const struct bq_battery *bat)
{
	bq_charger_info_init(info, &bat->cell);
	info->driven_by_gauge = true;
	info->fixed_voltage = true;
	info->may_drop_hold = true;
	info->min_ua = BQ2416X_MIN_MA * 1000;
	info->min_uv = BQ2416X_MIN_MV * 1000;
	/* Where the battery node gives no limit, the gauge's table is the only one. */
	info->limits.max_ua = bq_lower(info->limits.max_ua, BQ2416X_MAX_MA * 1000);
	info->limits.max_uv = bq_lower(info->limits.max_uv, BQ2416X_MAX_MV * 1000);
	/* A gauge that hibernates no longer drives its charger. */
	if (device_property_read_bool(bat->dev, "ti,hibernate-at-power-off"))
		info->lacking = BIT(BQ_SAFEGUARD_OFF);
}

/* The caller does not hold the lock. */
int devm_bq27530_charger_register(struct bq275xx *bq)
{
	/* The supply gets no node, since two supplies on one upset the power_supply core. */
	struct power_supply_config config = { .attr_grp = bq27530_charger_groups };
	struct device *dev = bq->bat.dev;
	struct bq27530_charger *chg;
	struct power_supply *psy;
	int ret;

	chg = devm_kzalloc(dev, sizeof(*chg), GFP_KERNEL);
	if (!chg)
		return -ENOMEM;
	chg->bq = bq;
	chg->rate = BQ27530_RATE_FULL;
	chg->sup.dev = dev;
	chg->sup.info = &chg->info;
	chg->sup.ops = &bq27530_charger_ops;
	chg->sup.lock = &bq->bat.lock;
	chg->sup.desc = bq27530_charger_desc;
	chg->sup.desc.name = devm_bq_supply_name(dev, "", "bq27530-charger");
	if (!chg->sup.desc.name)
		return -ENOMEM;

	bq27530_describe(&chg->info, &bq->bat);
	bq27530_input_init(&chg->input, bq, &chg->state);
	ret = devm_bq_supervisor_init(&chg->sup, &bq->bat.cell);
	if (ret)
		return ret;
	bq27530_take_settings(chg);

	mutex_lock(&bq->bat.lock);
	bq27530_observe(chg);
	bq->charger = chg;
	bq_supervisor_sync(&chg->sup);
	mutex_unlock(&bq->bat.lock);
	ret = devm_add_action_or_reset(dev, bq27530_charger_stop, bq);
	if (ret)
		return ret;

	config.drv_data = &chg->sup;
	psy = devm_power_supply_register(dev, &chg->sup.desc, &config);
	if (IS_ERR(psy))
		return PTR_ERR(psy);
	ret = devm_bq_supervisor_start(&chg->sup, psy);
	if (ret)
		return ret;
	return devm_bq_ports_follow(&chg->input.ports, psy);
}
