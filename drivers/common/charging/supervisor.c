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

/* Chargers commonly start again this far below their voltage, or further. */
#define BQ_RECHARGE_UV		100000
/* A host that is about to stop has no later try, so it outlasts a longer glitch of the bus. */
#define BQ_RUNNING_TRIES	3
#define BQ_LAST_TRIES		10

/* The design capacity of all that the charger feeds, or what stands in for it. */
static int bq_supervisor_capacity_uah(const struct bq_supervisor *sup)
{
	const struct bq_reports *batteries = &sup->input.batteries;
	const struct bq_report *bat;
	s64 uah = 0;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++)
		uah += max(bat->design_uah, 0);
	uah = max_t(s64, uah, sup->watch.batteries.cell->charge_design_uah);
	return uah ? min_t(s64, uah, INT_MAX) : sup->input.fallback_uah;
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

/* Counts the time since the last call, at the rate that bq_supervisor_set_rate() has left. */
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

	/* A charge may begin at any time in a sleep. */
	if (setting->mode != BQ_MODE_OFF &&
	    (rate.unattended || in->status == POWER_SUPPLY_STATUS_CHARGING))
		rate.most_ua = setting->current_ua;
	bq_intake_set_rate(&sup->intake, &rate);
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
}

/* Replaces the decision if the input has changed. A driver calls this after reading its chip. */
void bq_supervisor_decide(struct bq_supervisor *sup)
{
	struct bq_policy_input *in = &sup->input;

	/* A forced discharge ends by itself, and users see that it has. */
	if (in->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE && !bq_may_discharge(in))
		in->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;

	bq_supervisor_count_intake(sup);
	if (memcmp(in, &sup->decided, sizeof(*in)))
		bq_supervisor_run_policy(sup);
	bq_supervisor_set_rate(sup);
}
EXPORT_SYMBOL_GPL(bq_supervisor_decide);

static int bq_supervisor_apply(struct bq_supervisor *sup, bool verify)
{
	lockdep_assert_held(sup->lock);

	bq_supervisor_decide(sup);
	return sup->ops->apply(sup, verify);
}

/* Follows a change of the input. If the chip fails, its driver tries again later. */
int bq_supervisor_update(struct bq_supervisor *sup)
{
	return bq_supervisor_apply(sup, false);
}
EXPORT_SYMBOL_GPL(bq_supervisor_update);

/**
 * bq_supervisor_change() - change a setting for a user, or leave everything as it was
 * @sup: the charger's supervisor, locked
 * @setting: a member of the policy's input, or anything else that apply() goes by
 * @value: its new value
 *
 * Return: 0, or the error that kept the chip from following.
 */
int bq_supervisor_change(struct bq_supervisor *sup, int *setting, int value)
{
	int old = *setting;
	int ret;

	*setting = value;
	ret = bq_supervisor_apply(sup, true);
	if (!ret)
		return 0;

	/* The chip may have overruled the request meanwhile, as by an unplug. That stands. */
	if (*setting == value)
		*setting = old;
	bq_supervisor_apply(sup, true);
	return ret;
}
EXPORT_SYMBOL_GPL(bq_supervisor_change);

/* Where no battery node has a limit, a lower one from a user is all that protects the cell. */
static void bq_drop_user_limits(struct bq_policy_input *in)
{
	if (!in->adopts_ua || in->user_ua > in->default_ua)
		in->user_ua = BQ_UNKNOWN;
	if (!in->adopts_uv || in->user_uv > in->default_uv)
		in->user_uv = BQ_UNKNOWN;
}

/* For a driver's callbacks from probe to shutdown, after which no later try may come. */
int bq_supervisor_set_host(struct bq_supervisor *sup, enum bq_host host)
{
	unsigned int tries = host == BQ_HOST_RUNNING ? BQ_RUNNING_TRIES : BQ_LAST_TRIES;
	int ret;

	sup->input.host = host;
	if (bq_host_is_gone(host))
		bq_drop_user_limits(&sup->input);

	for (;;) {
		ret = bq_supervisor_apply(sup, true);
		if (!ret || ret == -ESHUTDOWN || !--tries)
			return ret;
		msleep(BQ_RETRY_MS);
	}
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_host);

static void bq_supervisor_take_reports(struct bq_supervisor *sup)
{
	bq_batteries_report(&sup->watch.batteries, &sup->input.batteries);
	/* A gauge's report says how many chargers share its cell. */
	sup->input.chargers = sup->input.batteries.count ? 1 : sup->twins;
}

/* The batteries have been looked at. */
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
	sup->ops->read(sup);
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

/* After this look a gauge may be shut down, and must not then pass for a silent one. */
static int bq_supervisor_reboot(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, reboot);

	/* A hibernation's image has to find another driver's charger as it has left it. */
	if (!sup->hibernating)
		bq_supervisor_host_changes(sup, BQ_HOST_LEAVING);
	bq_watch_look(&sup->watch);
	bq_watch_stop(&sup->watch);
	return NOTIFY_OK;
}

/* Starts the input with the limits of the battery node @cell, and with nothing asked for. */
void bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell,
			enum bq_partner_role role)
{
	struct bq_policy_input *in = &sup->input;

	in->limits = bq_cell_limits(cell);
	in->recharge_uv = BQ_RECHARGE_UV;
	in->default_ua = BQ_UNKNOWN;
	in->default_uv = BQ_UNKNOWN;
	in->precharge_ua = cell->precharge_ua;
	in->cooling_ua = BQ_UNKNOWN;
	in->user_ua = BQ_UNKNOWN;
	in->user_uv = BQ_UNKNOWN;

	sup->intake.rate.measured_ua = BQ_UNKNOWN;
	sup->watch.looked = bq_supervisor_looked;
	bq_watch_init(&sup->watch, sup->dev, cell, role);
}

void bq_supervisor_release(struct bq_supervisor *sup)
{
	bq_watch_release(&sup->watch);
}

/* The partners in @sup->watch have to be followed from before this until after the stop. */
void bq_supervisor_start(struct bq_supervisor *sup)
{
	sup->pm.notifier_call = bq_supervisor_pm;
	register_pm_notifier(&sup->pm);
	sup->reboot.notifier_call = bq_supervisor_reboot;
	register_reboot_notifier(&sup->reboot);
	bq_watch_start(&sup->watch);
}

void bq_supervisor_stop(struct bq_supervisor *sup)
{
	unregister_reboot_notifier(&sup->reboot);
	unregister_pm_notifier(&sup->pm);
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
 * @sup: zeroed, but for @sup->dev, @sup->ops, @sup->lock and the name in @sup->desc
 * @cell: the charger's battery node
 *
 * The gauges that the board describes count from now on, as missing ones. The driver then
 * completes @sup->input with what its chip can do.
 *
 * Return: 0 or -ENOMEM.
 */
int __cold devm_bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell)
{
	struct bq_watch *watch = &sup->watch;

	bq_supervisor_init(sup, cell, BQ_BATTERIES);
	bq_wake_init(&sup->wake, sup->dev);
	sup->twins = bq_count_twins(sup->dev);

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
