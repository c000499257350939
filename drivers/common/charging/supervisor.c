// SPDX-License-Identifier: GPL-2.0-only
/* When a charger's batteries are looked at, and when the policy is asked. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/reboot.h>
#include <linux/string.h>
#include <linux/suspend.h>

#include "internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Gauges send no event for a small step across a temperature limit. */
#define BQ_GLANCE_MS	10000
#define BQ_GATHER_MS	60000
#define BQ_IDLE_MS	420000
/* The smallest step at which chargers commonly start again. */
#define BQ_RECHARGE_UV	100000

/* All supervisors. The lock is taken before a supervisor's own. */
static LIST_HEAD(bq_supervisors);
static DEFINE_MUTEX(bq_supervisors_lock);

static const char * const bq_reason_names[] = {
	[BQ_REASON_NONE] = "none",
	[BQ_REASON_BATTERY_LIMIT] = "battery-limit",
	[BQ_REASON_HOT] = "hot",
	[BQ_REASON_COLD] = "cold",
	[BQ_REASON_OVER_VOLTAGE] = "over-voltage",
	[BQ_REASON_USER] = "user",
	[BQ_REASON_THRESHOLD] = "threshold",
	[BQ_REASON_GAUGE] = "gauge",
	[BQ_REASON_GAUGE_SILENT] = "gauge-silent",
	[BQ_REASON_COOLING] = "cooling",
	[BQ_REASON_SHARED] = "shared",
};

const char *bq_reason_name(enum bq_reason reason)
{
	return bq_reason_names[reason];
}
EXPORT_SYMBOL_GPL(bq_reason_name);

static void bq_supervisor_schedule(struct bq_supervisor *sup, unsigned int ms, bool whole)
{
	unsigned long delay = msecs_to_jiffies(ms);

	spin_lock(&sup->lock);
	sup->stale |= whole;
	if (!sup->stopped &&
	    (!delayed_work_pending(&sup->work) || time_before(jiffies + delay, sup->due))) {
		sup->due = jiffies + delay;
		mod_delayed_work(system_freezable_wq, &sup->work, delay);
	}
	spin_unlock(&sup->lock);
}

/* A whole report within @ms. From any context but an interrupt. */
void bq_supervisor_queue(struct bq_supervisor *sup, unsigned int ms)
{
	bq_supervisor_schedule(sup, ms, true);
}

static bool bq_supervisor_take_stale(struct bq_supervisor *sup)
{
	bool stale;

	spin_lock(&sup->lock);
	stale = sup->stale;
	sup->stale = false;
	spin_unlock(&sup->lock);
	return stale;
}

static void bq_supervisor_set_stopped(struct bq_supervisor *sup, bool stopped)
{
	spin_lock(&sup->lock);
	WRITE_ONCE(sup->stopped, stopped);
	spin_unlock(&sup->lock);
}

static void bq_supervisor_set_host(struct bq_supervisor *sup, enum bq_host host)
{
	mutex_lock(&sup->gather_lock);
	sup->host = host;
	mutex_unlock(&sup->gather_lock);
}

/* Returns whether there is a battery to watch on external power. */
static bool bq_supervisor_gather(struct bq_supervisor *sup, bool whole)
{
	enum bq_pace pace = BQ_PACE_NONE;
	ktime_t now = ktime_get_boottime();
	struct bq_reports reports;
	bool again = false;

	mutex_lock(&sup->gather_lock);
	if (!READ_ONCE(sup->stopped)) {
		whole |= READ_ONCE(sup->pace) != BQ_PACE_WATCH ||
			 ktime_ms_delta(now, sup->gathered_at) >= BQ_GATHER_MS;
		if (whole || !bq_batteries_glance(sup)) {
			again = bq_batteries_gather(sup);
			sup->gathered_at = now;
		}
		bq_batteries_report(sup, &reports);
		sup->report(sup, &reports);

		pace = READ_ONCE(sup->pace);
		if (again || pace)
			bq_supervisor_schedule(sup, !again && pace == BQ_PACE_IDLE ?
					       BQ_IDLE_MS : BQ_GLANCE_MS, again);
	}
	mutex_unlock(&sup->gather_lock);
	return pace;
}

static void bq_supervisor_work(struct work_struct *work)
{
	struct bq_supervisor *sup = container_of(work, struct bq_supervisor, work.work);

	bq_supervisor_gather(sup, bq_supervisor_take_stale(sup));
}

static void bq_supervisor_battery_changed(struct bq_partners *set)
{
	bq_supervisor_queue(container_of(set, struct bq_supervisor, batteries), 0);
}

void bq_supervisor_decide(struct bq_supervisor *sup, struct bq_policy_input *in,
			  struct bq_decision *decision)
{
	unsigned int i = 0;

	if (in->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE && !bq_may_discharge(in))
		in->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	if (!memcmp(in, &sup->decided, sizeof(*in)))
		return;
	memcpy(&sup->decided, in, sizeof(*in));

	*decision = bq_charge_policy(in, decision);
	do {
		trace_bq_charge_decision(sup->dev, in, i, decision);
	} while (++i < in->batteries.count);

	/* At a slow pace the report may be minutes old. */
	if (decision->pace > sup->pace && sup->pace <= BQ_PACE_IDLE)
		bq_supervisor_queue(sup, 0);
	WRITE_ONCE(sup->pace, decision->pace);
}
EXPORT_SYMBOL_GPL(bq_supervisor_decide);

static int bq_supervisor_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, pm);

	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
		bq_supervisor_set_host(sup, BQ_HOST_ASLEEP);
		if (bq_supervisor_gather(sup, true) && event == PM_SUSPEND_PREPARE)
			bq_wake_arm(&sup->wake);
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
		bq_supervisor_set_host(sup, BQ_HOST_RUNNING);
		bq_wake_disarm(&sup->wake);
		bq_supervisor_queue(sup, 0);
		break;
	}
	return NOTIFY_OK;
}

/* From here on a gauge may be shut down, and must not then pass for silent. */
static int bq_supervisor_reboot(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, reboot);

	bq_supervisor_set_host(sup, BQ_HOST_LEAVING);
	bq_supervisor_gather(sup, true);
	bq_supervisor_set_stopped(sup, true);
	return NOTIFY_OK;
}

int bq_supervisor_set_threshold(struct bq_supervisor *sup, enum power_supply_property psp,
				int value)
{
	int ret = bq_thresholds_set(&sup->thresholds, psp, value);

	if (!ret)
		bq_supervisor_queue(sup, 0);
	return ret;
}
EXPORT_SYMBOL_GPL(bq_supervisor_set_threshold);

void bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, enum bq_partner_role role,
			const struct bq_cell *cell, struct bq_policy_input *in)
{
	sup->dev = dev;
	sup->cell = cell;
	sup->thresholds = BQ_THRESHOLDS_NONE;
	sup->stopped = true;
	spin_lock_init(&sup->lock);
	mutex_init(&sup->gather_lock);
	INIT_DELAYED_WORK(&sup->work, bq_supervisor_work);
	bq_partners_init(&sup->batteries, role, bq_supervisor_battery_changed);

	*in = (struct bq_policy_input) {
		.limits = bq_cell_limits(cell),
		.recharge_uv = BQ_RECHARGE_UV,
		.default_ua = BQ_UNKNOWN,
		.default_uv = BQ_UNKNOWN,
		.precharge_ua = cell->precharge_ua,
		.cooling_ua = BQ_UNKNOWN,
		.user_ua = BQ_UNKNOWN,
		.user_uv = BQ_UNKNOWN,
	};

	mutex_lock(&bq_supervisors_lock);
	list_add(&sup->node, &bq_supervisors);
	mutex_unlock(&bq_supervisors_lock);
}

void bq_supervisor_release(struct bq_supervisor *sup)
{
	mutex_lock(&bq_supervisors_lock);
	list_del(&sup->node);
	mutex_unlock(&bq_supervisors_lock);
	bq_batteries_release(sup);
}

static void bq_supervisor_release_action(void *sup)
{
	bq_supervisor_release(sup);
}

/* The device tree has changed. An overlay that goes needs its nodes back before this returns. */
void bq_supervisors_forget_gone(void)
{
	struct bq_supervisor *sup;

	mutex_lock(&bq_supervisors_lock);
	list_for_each_entry(sup, &bq_supervisors, node) {
		mutex_lock(&sup->gather_lock);
		if (bq_batteries_forget_gone(sup))
			bq_supervisor_queue(sup, 0);
		mutex_unlock(&sup->gather_lock);
	}
	mutex_unlock(&bq_supervisors_lock);
}

int devm_bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, const char *name,
			    const struct bq_cell *cell, struct bq_policy_input *in)
{
	bq_supervisor_init(sup, dev, BQ_BATTERIES, cell, in);
	mutex_lock(&sup->gather_lock);
	bq_batteries_describe(sup, name);
	bq_batteries_report(sup, &in->batteries);
	mutex_unlock(&sup->gather_lock);
	in->chargers = in->batteries.count ? 1 : bq_count_twins(dev);
	return devm_add_action_or_reset(dev, bq_supervisor_release_action, sup) ?:
	       devm_bq_wake_init(dev, &sup->wake);
}
EXPORT_SYMBOL_GPL(devm_bq_supervisor_init);

/* Once @sup->batteries are watched. */
void bq_supervisor_start(struct bq_supervisor *sup)
{
	sup->pm.notifier_call = bq_supervisor_pm;
	register_pm_notifier(&sup->pm);
	sup->reboot.notifier_call = bq_supervisor_reboot;
	register_reboot_notifier(&sup->reboot);
	bq_supervisor_set_stopped(sup, false);
	bq_supervisor_queue(sup, 0);
}

/* Before that watch ends, or the batteries would seem to have gone. */
void bq_supervisor_stop(struct bq_supervisor *sup)
{
	unregister_reboot_notifier(&sup->reboot);
	unregister_pm_notifier(&sup->pm);
	bq_supervisor_set_stopped(sup, true);
	cancel_delayed_work_sync(&sup->work);
	mutex_lock(&sup->gather_lock);
	bq_batteries_unextend(sup);
	mutex_unlock(&sup->gather_lock);
}

static void bq_supervisor_stop_action(void *sup)
{
	bq_supervisor_stop(sup);
}

int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *charger)
{
	int ret = devm_bq_partners_watch(&sup->batteries, charger);

	if (ret)
		return ret;
	bq_supervisor_start(sup);
	return devm_add_action_or_reset(sup->dev, bq_supervisor_stop_action, sup);
}
EXPORT_SYMBOL_GPL(devm_bq_supervisor_start);
