// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a charger's decision up to date, and has the charger's driver apply it. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/reboot.h>
#include <linux/string.h>
#include <linux/suspend.h>

#include "../supply.h"
#include "supervisor.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/*
 * Chargers commonly begin a recharge when the cell is at least this far below the charge
 * voltage.
 */
#define BQ_RECHARGE_UV		100000
/*
 * A failed sync is tried this many times. A host that is about to stop tries more often,
 * since it cannot repair the setting later.
 */
#define BQ_RUNNING_TRIES	3
#define BQ_LAST_TRIES		10
/* A cell at the edge of its range may be held again and again, for days. */
#define BQ_HOLD_LINES		10
#define BQ_HOLD_LINES_PERIOD	(3600 * HZ)

/*
 * Returns the design capacity of all batteries that the charger feeds. Without a design
 * capacity, a figure is derived from the safety timer.
 */
static int bq_supervisor_capacity_uah(const struct bq_supervisor *sup)
{
	const struct bq_reports *batteries = &sup->input.batteries;
	const struct bq_report *bat;
	s64 uah = 0;
	int ua;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++)
		uah += max(bat->design_uah, 0);
	uah = max_t(s64, uah, sup->watch.batteries.cell->charge_design_uah);
	if (uah)
		return min_t(s64, uah, INT_MAX);

	/* This makes the intake's limit of 1.25 capacities one timer period at the full current. */
	ua = bq_lower(sup->info->default_ua, bq_charge_ceiling(&sup->input).current_ua);
	return ua / 5 * 4 * (sup->info->timer_s / 3600);
}

/* The current into all @batteries together, or BQ_UNKNOWN. */
static int bq_measured_ua(const struct bq_reports *batteries)
{
	const struct bq_report *bat;
	int ua = 0;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++) {
		if (!bq_known(bat->current_ua))
			return BQ_UNKNOWN;
		ua += bat->current_ua;
	}
	return batteries->count ? ua : BQ_UNKNOWN;
}

static bool bq_supervisor_charge_is_over(const struct bq_supervisor *sup)
{
	const struct bq_policy_input *in = &sup->input;
	const struct bq_report *bat;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bat->absent)
			return true;
	return !in->online || in->status == POWER_SUPPLY_STATUS_FULL || sup->decision.inhibited;
}

/* Counts the time since the last call, at the rate that bq_supervisor_set_rate() set last. */
static void bq_supervisor_count_intake(struct bq_supervisor *sup)
{
	unsigned int ms = bq_ms_since(sup->intake_at);
	bool was_shorted = sup->input.shorted;

	sup->intake.capacity_uah = bq_supervisor_capacity_uah(sup);
	bq_intake_pass(&sup->intake, ms, bq_measured_ua(&sup->input.batteries));
	sup->intake_at = ktime_get_boottime();
	if (bq_supervisor_charge_is_over(sup))
		bq_intake_restart(&sup->intake);

	sup->input.shorted = bq_intake_proves_short(&sup->intake);
	if (sup->input.shorted && !was_shorted)
		dev_warn_ratelimited(sup->dev, "the cell of %d mAh has taken more than it can hold, and may have an inner short; not charging. To try again, replug\n",
				     sup->intake.capacity_uah / 1000);
}

static void bq_supervisor_set_rate(struct bq_supervisor *sup)
{
	const struct bq_setting *setting = &sup->decision.setting;
	const struct bq_policy_input *in = &sup->input;
	struct bq_intake_rate rate = {
		.measured_ua = bq_measured_ua(&in->batteries),
		.unattended = in->host != BQ_HOST_RUNNING,
	};

	/* While the host sleeps, a charge may begin unseen, so the full current is counted. */
	if (setting->mode != BQ_MODE_OFF &&
	    (rate.unattended || in->status == POWER_SUPPLY_STATUS_CHARGING))
		rate.most_ua = setting->current_ua;
	bq_intake_set_rate(&sup->intake, &rate);
}

static void bq_supervisor_judge_thermistor(struct bq_supervisor *sup)
{
	const struct bq_reports *batteries = &sup->input.batteries;
	struct bq_thermistor *thermistor = &sup->thermistor;
	enum bq_thermistor_state old = thermistor->state;
	const int *span = sup->info->thermistor;
	int temp = BQ_UNKNOWN;

	if (batteries->count == 1 && batteries->of[0].state == BQ_GAUGE_OK)
		temp = batteries->of[0].temp;
	/* The monotonic clock leaves out a sleep, in which the gauge is not read. */
	bq_thermistor_judge(thermistor, span, temp, ktime_to_ms(ktime_get()));
	sup->input.trusts_thermistor = thermistor->state == BQ_THERMISTOR_TRUSTED;

	if (thermistor->state == BQ_THERMISTOR_DISTRUSTED && old != thermistor->state)
		dev_warn(sup->dev, "the gauge has %d C, but the charger's thermistor finds the cell %s; no longer trusting ti,thermistor-celsius = <%d %d>. Check the thermistor and the resistors at TS\n",
			 temp / 10, bq_thermistor_word(thermistor->health), span[0] / 10,
			 span[1] / 10);
}

/* Returns why the charge is held for the cell's sake, and not for a user's, or BQ_REASON_NONE. */
static enum bq_reason bq_supervisor_hold(const struct bq_supervisor *sup)
{
	if (!sup->input.online || sup->decision.running.mode == BQ_MODE_CHARGE)
		return BQ_REASON_NONE;

	switch (sup->decision.reason) {
	case BQ_REASON_HOT:
	case BQ_REASON_COLD:
	case BQ_REASON_OVER_VOLTAGE:
	case BQ_REASON_NEVER_FULL:
	case BQ_REASON_ZONE:
		return sup->decision.reason;
	default:
		return BQ_REASON_NONE;
	}
}

/* Logs a line with the readings of every battery, since any of them may be the cause. */
static void bq_supervisor_log_hold(struct bq_supervisor *sup, const char *what,
				   enum bq_reason reason)
{
	const struct bq_reports *batteries = &sup->input.batteries;
	char readings[BQ_MAX_BATTERIES * sizeof(", -100.0 C, 65535 mV")] = "";
	const struct bq_report *bat;
	int len = 0;

	if (!__ratelimit(&sup->hold_log))
		return;
	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++) {
		if (bq_known(bat->temp))
			len += scnprintf(readings + len, sizeof(readings) - len, ", %s%d.%d C",
					 bat->temp < 0 ? "-" : "", abs(bat->temp) / 10,
					 abs(bat->temp) % 10);
		if (bq_known(bat->voltage_uv))
			len += scnprintf(readings + len, sizeof(readings) - len, ", %d mV",
					 bat->voltage_uv / 1000);
	}
	dev_info(sup->dev, "hold %s: %s%s\n", what, bq_reason_name(reason), readings);
}

/* A sleep changes the decision only for its own length, so it neither begins nor ends a hold. */
static void bq_supervisor_follow_hold(struct bq_supervisor *sup)
{
	enum bq_reason hold = bq_supervisor_hold(sup);

	if (hold == sup->logged_hold || sup->input.host != BQ_HOST_RUNNING)
		return;
	if (sup->logged_hold != BQ_REASON_NONE)
		bq_supervisor_log_hold(sup, "ends", sup->logged_hold);
	if (hold != BQ_REASON_NONE)
		bq_supervisor_log_hold(sup, "begins", hold);
	sup->logged_hold = hold;
}

static void bq_supervisor_run_policy(struct bq_supervisor *sup)
{
	struct bq_policy_input *in = &sup->input;
	unsigned int i = 0;

	memcpy(&sup->decided, in, sizeof(*in));
	sup->decision = bq_charge_policy(in, &sup->decision);
	do {
		trace_bq_charge_decision(sup->dev, in, i, &sup->decision);
	} while (++i < in->batteries.count);
	bq_watch_set_pace(&sup->watch, sup->decision.pace);
	bq_supervisor_follow_hold(sup);
}

/* Replaces the decision if the input has changed. */
static void bq_supervisor_decide(struct bq_supervisor *sup)
{
	struct bq_charge_control *control = &sup->watch.batteries.control;
	struct bq_policy_input *in = &sup->input;

	lockdep_assert_held(sup->lock);
	in->info = *sup->info;

	/* At an unplug or a low battery, force-discharge ends and charge_behaviour reads auto. */
	if (control->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    !bq_may_discharge(in))
		control->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	in->behaviour = control->behaviour;

	bq_supervisor_count_intake(sup);
	if (sup->info->has_thermistor)
		bq_supervisor_judge_thermistor(sup);
	if (memcmp(in, &sup->decided, sizeof(*in)))
		bq_supervisor_run_policy(sup);
	bq_supervisor_set_rate(sup);
}

/* Reads the charger, decides, and applies the decision. Returns 0 or the charger's error. */
int bq_supervisor_sync(struct bq_supervisor *sup)
{
	struct bq_charger_status status = { };
	int ret;

	ret = sup->ops->read(sup, &status);
	if (!ret) {
		sup->input.online = status.online;
		sup->input.status = status.status;
		sup->input.gauge_wakes = status.gauge_wakes;
		sup->input.least_ua = status.least_ua;
		sup->input.least_uv = status.least_uv;
	}
	/* The cell's temperature has changed, and the last look may be minutes old. */
	if (sup->info->has_thermistor && status.thermistor != sup->thermistor.health)
		bq_watch_look_in(&sup->watch, 0);
	sup->thermistor.health = status.thermistor;
	if (status.restarted)
		bq_intake_restart(&sup->intake);
	bq_supervisor_decide(sup);

	/* The decision has counted the intake up to now, which the safety timer may correct. */
	if (status.unknown_past)
		bq_intake_assume_excessive(&sup->intake);
	if (status.uncounted_ms)
		bq_intake_add_unmeasured(&sup->intake, status.uncounted_ua, status.uncounted_ms);

	return sup->ops->apply(sup, ret);
}
EXPORT_SYMBOL_GPL(bq_supervisor_sync);

/* Like bq_supervisor_sync(), but spares the bus if the chip already matches the decision. */
int bq_supervisor_update(struct bq_supervisor *sup)
{
	if (!sup->ops->is_current)
		return bq_supervisor_sync(sup);

	bq_supervisor_decide(sup);
	if (!sup->ops->is_current(sup))
		return bq_supervisor_sync(sup);
	sup->ops->announce(sup);
	return 0;
}
EXPORT_SYMBOL_GPL(bq_supervisor_update);

/**
 * bq_supervisor_change() - change a setting for a user, or leave everything as it was
 * @sup: the charger's supervisor, locked
 * @setting: anything that the decision or the charger's apply() goes by
 * @value: its new value
 *
 * Return: 0, or the error that kept the chip from following.
 */
int bq_supervisor_change(struct bq_supervisor *sup, int *setting, int value)
{
	int old = *setting;
	int ret;

	*setting = value;
	ret = bq_supervisor_sync(sup);
	if (!ret)
		return 0;

	/* The sync may itself have changed @setting, as after an unplug. Such a change is kept. */
	if (*setting == value)
		*setting = old;
	bq_supervisor_sync(sup);
	return ret;
}
EXPORT_SYMBOL_GPL(bq_supervisor_change);

/*
 * Where no battery node has a limit, a user's lower limit is all that protects the cell, so
 * that limit is kept. All other limits from users are dropped.
 */
static void bq_drop_user_limits(struct bq_policy_input *in)
{
	const struct bq_charger_info *info = &in->info;

	if (!info->ua_from_chip || in->user_ua > info->default_ua)
		in->user_ua = BQ_UNKNOWN;
	if (!info->uv_from_chip || in->user_uv > info->default_uv)
		in->user_uv = BQ_UNKNOWN;
	if (bq_known(info->limits.precharge_ua) || in->user_precharge_ua > info->precharge_ua)
		in->user_precharge_ua = BQ_UNKNOWN;
}

/*
 * Sets the host's state from probe, suspend, resume, unbind or shutdown. A failed sync is
 * retried here, because the driver may get no later chance.
 */
int bq_supervisor_set_host(struct bq_supervisor *sup, enum bq_host host)
{
	unsigned int tries = host == BQ_HOST_RUNNING ? BQ_RUNNING_TRIES : BQ_LAST_TRIES;
	int ret;

	sup->input.host = host;
	if (bq_host_is_gone(host))
		bq_drop_user_limits(&sup->input);

	for (;;) {
		ret = bq_supervisor_sync(sup);
		if (!ret || ret == -ESHUTDOWN || !--tries)
			return ret;
		msleep(BQ_RETRY_MS);
	}
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_host);

/* A gauge that drives its charger follows its own advice, so the policy need not. */
static void bq_supervisor_amend_own_report(struct bq_supervisor *sup)
{
	struct bq_reports *batteries = &sup->input.batteries;
	unsigned int i;

	for (i = 0; i < batteries->count; i++) {
		if (batteries->of[i].shares_node) {
			batteries->of[i].advice_ua = BQ_UNKNOWN;
			batteries->of[i].advice_uv = BQ_UNKNOWN;
			return;
		}
	}
	/* An overlay has removed the gauge's node. The last reports stay until the unbind. */
	*batteries = sup->decided.batteries;
}

static void bq_supervisor_take_reports(struct bq_supervisor *sup)
{
	bq_batteries_report(&sup->watch.batteries, &sup->input.batteries);
	if (sup->info->driven_by_gauge)
		bq_supervisor_amend_own_report(sup);
	/* A gauge's report says how many chargers share its cell. */
	sup->input.chargers = sup->input.batteries.count ? 1 : sup->parallel_chargers;
}

/* A gauge that is silent or missing is logged elsewhere, and may yet give a temperature. */
static void bq_supervisor_check_zones(struct bq_supervisor *sup)
{
	const struct bq_reports *batteries = &sup->input.batteries;
	bool lacks_thermometer = !batteries->count;
	const struct bq_report *bat;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++)
		if (bat->state == BQ_GAUGE_OK && !bq_known(bat->temp))
			lacks_thermometer = true;
	if (!lacks_thermometer || !bq_any_zones(&sup->input) || sup->logged_no_temp)
		return;
	dev_warn(sup->dev, "ti,charge-zones needs a linked gauge with a thermometer; until there is one, the lowest current and voltage of all rows hold, even 0\n");
	sup->logged_no_temp = true;
}

/* The watch calls this after each look at the batteries. */
static void bq_supervisor_looked(struct bq_watch *watch)
{
	struct bq_supervisor *sup = container_of(watch, struct bq_supervisor, watch);

	if (watch->batteries.thresholds_on_charger && sup->hidden_props) {
		sup->desc.num_properties += sup->hidden_props;
		bq_supply_update_attrs(sup->psy, sup->hidden_props);
		sup->hidden_props = 0;
	}

	mutex_lock(sup->lock);
	bq_supervisor_take_reports(sup);
	bq_supervisor_check_zones(sup);
	sup->has_looked = true;
	bq_supervisor_update(sup);
	mutex_unlock(sup->lock);
}

/* A notifier tells of the host's new state, which the next look applies. */
static void bq_supervisor_host_changes(struct bq_supervisor *sup, enum bq_host host)
{
	if (!IS_ENABLED(CONFIG_BQ_POWER_OTHER_CHARGERS) || !sup->ops->follows_notifiers)
		return;
	mutex_lock(sup->lock);
	sup->input.host = host;
	mutex_unlock(sup->lock);
}

/* Another driver's gauge reads its chip at each event of ours, even on a suspended bus. */
static void bq_supervisor_set_suspending(struct bq_supervisor *sup, bool suspending)
{
	mutex_lock(sup->lock);
	sup->suspending = suspending;
	if (sup->owes_event)
		bq_supervisor_notify(sup);
	mutex_unlock(sup->lock);
}

/* The last look before a sleep decides what the charger is left with. */
static int bq_supervisor_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, pm);

	sup->hibernating = event == PM_HIBERNATION_PREPARE;

	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
		bq_supervisor_set_suspending(sup, true);
		bq_supervisor_host_changes(sup, BQ_HOST_ASLEEP);
		bq_watch_look(&sup->watch);
		bq_partners_flush_events(&sup->watch.batteries.partners);
		if (event == PM_SUSPEND_PREPARE && READ_ONCE(sup->watch.pace) != BQ_PACE_NONE)
			bq_wake_arm(&sup->wake);
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
		bq_supervisor_host_changes(sup, BQ_HOST_RUNNING);
		bq_supervisor_set_suspending(sup, false);
		bq_wake_disarm(&sup->wake);
		bq_watch_look_in(&sup->watch, 0);
		break;
	}
	return NOTIFY_OK;
}

/*
 * This is the last look at the batteries. Their gauges are shut down next, and a later look
 * would take them for silent.
 */
static int bq_supervisor_reboot(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, reboot);

	/*
	 * At the power-off of a hibernation, another driver's charger keeps its settings,
	 * because the restored image expects to find them.
	 */
	if (!sup->hibernating)
		bq_supervisor_host_changes(sup, BQ_HOST_LEAVING);
	bq_watch_look(&sup->watch);
	bq_watch_stop(&sup->watch);
	return NOTIFY_OK;
}

/* Starts @info with the limits of the battery node @cell. The driver adds what its chip can do. */
void bq_charger_info_init(struct bq_charger_info *info, const struct bq_cell *cell)
{
	*info = (struct bq_charger_info) {
		.limits = bq_cell_limits(cell),
		.default_ua = BQ_UNKNOWN,
		.default_uv = BQ_UNKNOWN,
		.precharge_ua = cell->precharge_ua,
		.recharge_uv = BQ_RECHARGE_UV,
	};
}
EXPORT_SYMBOL_GPL(bq_charger_info_init);

void bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell,
			enum bq_partner_role role)
{
	sup->input.user_ua = BQ_UNKNOWN;
	sup->input.user_uv = BQ_UNKNOWN;
	sup->input.user_precharge_ua = BQ_UNKNOWN;
	sup->intake.rate.measured_ua = BQ_UNKNOWN;
	ratelimit_state_init(&sup->hold_log, BQ_HOLD_LINES_PERIOD, BQ_HOLD_LINES);
	sup->watch.looked = bq_supervisor_looked;
	bq_watch_init(&sup->watch, sup->dev, cell, role);
}

void bq_supervisor_release(struct bq_supervisor *sup)
{
	bq_watch_release(&sup->watch);
}

/*
 * The partners in @sup->watch have to be followed from before bq_supervisor_start() until
 * after bq_supervisor_stop().
 */
void bq_supervisor_start(struct bq_supervisor *sup)
{
	sup->pm.notifier_call = bq_supervisor_pm;
	register_pm_notifier(&sup->pm);
	sup->reboot.notifier_call = bq_supervisor_reboot;
	register_reboot_notifier(&sup->reboot);
	bq_verdicts_add(sup);
	bq_watch_start(&sup->watch);
}

void bq_supervisor_stop(struct bq_supervisor *sup)
{
	unregister_reboot_notifier(&sup->reboot);
	unregister_pm_notifier(&sup->pm);
	bq_verdicts_remove(sup);
	bq_watch_stop(&sup->watch);
}

static void bq_supervisor_release_action(void *data)
{
	struct bq_supervisor *sup = data;

	bq_wake_release(&sup->wake);
	bq_supervisor_release(sup);
}

/**
 * devm_bq_supervisor_init() - prepare a supervisor for its first decision
 * @sup: zeroed, but for @sup->dev, @sup->info, @sup->ops, @sup->lock and the name in @sup->desc
 * @cell: the charger's battery node
 *
 * The gauges that the board describes count from now on, as missing ones.
 *
 * Return: 0 or -ENOMEM.
 */
int devm_bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell)
{
	struct bq_watch *watch = &sup->watch;

	bq_supervisor_init(sup, cell, BQ_BATTERIES);
	bq_wake_init(&sup->wake, sup->dev);
	sup->parallel_chargers = bq_count_parallel_chargers(sup->dev);

	mutex_lock(&watch->lock);
	bq_batteries_describe(&watch->batteries, sup->desc.name);
	bq_supervisor_take_reports(sup);
	mutex_unlock(&watch->lock);

	return devm_add_action_or_reset(sup->dev, bq_supervisor_release_action, sup);
}
EXPORT_SYMBOL_GPL(devm_bq_supervisor_init);

static void bq_supervisor_set_psy(struct bq_supervisor *sup, struct power_supply *psy)
{
	mutex_lock(sup->lock);
	sup->psy = psy;
	mutex_unlock(sup->lock);
}

static void bq_supervisor_stop_action(void *sup)
{
	bq_supervisor_stop(sup);
	bq_supervisor_set_psy(sup, NULL);
}

/* Starts the looks and the events for the charger's supply @psy, until the devres go. */
int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *psy)
{
	int ret;

	ret = devm_bq_partners_watch(&sup->watch.batteries.partners, psy);
	if (ret)
		return ret;

	bq_supervisor_set_psy(sup, psy);
	bq_supervisor_start(sup);
	return devm_add_action_or_reset(sup->dev, bq_supervisor_stop_action, sup);
}
EXPORT_SYMBOL_GPL(devm_bq_supervisor_start);
