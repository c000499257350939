// SPDX-License-Identifier: GPL-2.0-only
/* Gathers the policy's inputs from a charger's battery, whoever's driver that is. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/suspend.h>

#include "battery_link.h"
#include "compat.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define BQ_LINK_POLL_MS		10000
/* Wake-ups of a sleeping system, while current flows and while none does. */
#define BQ_WAKE_CHARGING_S	60
#define BQ_WAKE_HELD_S		300
/* Time to read the slowest gauge and act before the system sleeps again. */
#define BQ_AWAKE_MS		3000

static const char * const bq_reason_names[] = {
	[BQ_REASON_NONE] = "none",
	[BQ_REASON_BATTERY_LIMIT] = "battery-limit",
	[BQ_REASON_HOT] = "hot",
	[BQ_REASON_COLD] = "cold",
	[BQ_REASON_USER] = "user",
	[BQ_REASON_THRESHOLD] = "threshold",
	[BQ_REASON_GAUGE] = "gauge",
	[BQ_REASON_GAUGE_SILENT] = "gauge-silent",
	[BQ_REASON_COOLING] = "cooling",
};

const char *bq_reason_name(enum bq_reason reason)
{
	return bq_reason_names[reason];
}
EXPORT_SYMBOL_GPL(bq_reason_name);

static void bq_link_queue(struct bq_link *link, unsigned int ms)
{
	spin_lock(&link->lock);
	if (!link->stopped && ms)
		queue_delayed_work(system_freezable_wq, &link->work, msecs_to_jiffies(ms));
	else if (!link->stopped)
		mod_delayed_work(system_freezable_wq, &link->work, 0);
	spin_unlock(&link->lock);
}

static void bq_link_gather(struct bq_partners *set, struct bq_report *report)
{
	int level;

	report->start_threshold =
		bq_partner_get(set, 0, POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD);
	report->end_threshold =
		bq_partner_get(set, 0, POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD);
	report->behaviour = bq_partner_get(set, 0, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR);
	report->health = bq_partner_get(set, 0, POWER_SUPPLY_PROP_HEALTH);
	report->full = bq_partner_get(set, 0, POWER_SUPPLY_PROP_STATUS) ==
		       POWER_SUPPLY_STATUS_FULL;
	level = bq_partner_get(set, 0, POWER_SUPPLY_PROP_CAPACITY_LEVEL);
	report->advice_ua = bq_partner_get(set, 0, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX);
	report->advice_uv = bq_partner_get(set, 0, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX);
	report->temp = bq_partner_get(set, 0, POWER_SUPPLY_PROP_TEMP);
	report->capacity = bq_partner_get(set, 0, POWER_SUPPLY_PROP_CAPACITY);
	report->low = level == POWER_SUPPLY_CAPACITY_LEVEL_LOW ||
		      level == POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL ||
		      (bq_known(report->capacity) && report->capacity <= BQ_LOW_PERCENT);

	/* Asked last, so that a gauge that failed half-way does not pass as good. */
	if (bq_partner_get(set, 0, POWER_SUPPLY_PROP_PRESENT) &&
	    (bq_known(report->capacity) ||
	     bq_known(bq_partner_get(set, 0, POWER_SUPPLY_PROP_VOLTAGE_NOW))))
		report->state = BQ_GAUGE_OK;
	else
		report->state = BQ_GAUGE_SILENT;
}

static void bq_link_work(struct work_struct *work)
{
	struct bq_link *link = container_of(work, struct bq_link, work.work);
	bool gauge = bq_partner_present(&link->batteries, 0);
	struct bq_report report = { .state = BQ_GAUGE_NONE };
	struct bq_cell cell;

	if (gauge && !link->linked) {
		/* Not temp_min and temp_max: some kernels give those in whole degrees. */
		gauge = bq_partner_cell(&link->batteries, 0, &cell);
		link->temp_min = gauge ? cell.temp_min : BQ_UNKNOWN;
		link->temp_max = gauge ? cell.temp_max : BQ_UNKNOWN;
		link->has_temp = false;
	}
	if (gauge) {
		bq_link_gather(&link->batteries, &report);
		report.temp_min = link->temp_min;
		report.temp_max = link->temp_max;

		/* Other drivers serve old values on a dead bus, but not for the temperature. */
		link->has_temp |= bq_known(report.temp);
		if (link->has_temp && !bq_known(report.temp))
			report.state = BQ_GAUGE_SILENT;
	}

	if (report.state == BQ_GAUGE_SILENT) {
		link->silent_at = link->silent_at ?: ktime_get_boottime();
		report.silent_ms = min_t(s64, ktime_ms_delta(ktime_get_boottime(), link->silent_at),
					 INT_MAX);
	} else {
		link->silent_at = 0;
	}
	WRITE_ONCE(link->linked, gauge);
	WRITE_ONCE(link->full, report.full);
	link->report(link, &report);

	/* Gauges send no event for a small step across a temperature limit. */
	if (gauge && READ_ONCE(link->online))
		bq_link_queue(link, BQ_LINK_POLL_MS);
}

static void bq_link_battery_changed(struct bq_partners *set)
{
	bq_link_queue(container_of(set, struct bq_link, batteries), 0);
}

void bq_link_decide(struct bq_link *link, struct bq_policy_input *in,
		    struct bq_decision *decision)
{
	if (in->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE && !bq_may_discharge(in))
		in->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;

	*decision = bq_charge_policy(in, decision);
	trace_bq_charge_decision(link->dev, in, decision);

	WRITE_ONCE(link->charging, decision->charge);
	if (link->online != in->online) {
		WRITE_ONCE(link->online, in->online);
		/* On battery the report may be minutes old. */
		if (in->online)
			bq_link_queue(link, 0);
	}
}
EXPORT_SYMBOL_GPL(bq_link_decide);

static int bq_link_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_link *link = container_of(nb, struct bq_link, pm);
	bool flowing = READ_ONCE(link->charging) && !READ_ONCE(link->full);

	switch (event) {
	case PM_SUSPEND_PREPARE:
		link->armed = READ_ONCE(link->online) && READ_ONCE(link->linked) &&
			      device_may_wakeup(link->dev) && alarmtimer_get_rtcdev();
		if (link->armed)
			bq_alarm_start(&link->alarm,
				       ktime_set(flowing ? BQ_WAKE_CHARGING_S : BQ_WAKE_HELD_S, 0));
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
		alarm_cancel(&link->alarm);
		link->armed = false;
		if (READ_ONCE(link->online))
			pm_wakeup_event(link->dev, BQ_AWAKE_MS);
		bq_link_queue(link, 0);
		break;
	}
	return NOTIFY_OK;
}

void bq_link_init(struct bq_link *link, struct device *dev, const struct bq_cell *cell,
		  struct bq_policy_input *in,
		  void (*report)(struct bq_link *link, const struct bq_report *report))
{
	link->dev = dev;
	link->report = report;
	link->stopped = true;
	spin_lock_init(&link->lock);
	INIT_DELAYED_WORK(&link->work, bq_link_work);
	/* Waking the system is all that the alarm has to do. */
	alarm_init(&link->alarm, ALARM_BOOTTIME, NULL);
	bq_partners_init(&link->batteries, BQ_BATTERIES, bq_link_battery_changed);

	*in = (struct bq_policy_input) {
		.max_ua = cell->charge_ua,
		.max_uv = bq_lower(cell->charge_uv, cell->voltage_max_uv),
		.temp_min = cell->temp_min,
		.temp_max = cell->temp_max,
		.cooling_ua = BQ_UNKNOWN,
		.user_ua = BQ_UNKNOWN,
		.user_uv = BQ_UNKNOWN,
	};
}
EXPORT_SYMBOL_GPL(bq_link_init);

static void bq_link_stop(void *data)
{
	struct bq_link *link = data;

	unregister_pm_notifier(&link->pm);
	spin_lock(&link->lock);
	link->stopped = true;
	spin_unlock(&link->lock);
	cancel_delayed_work_sync(&link->work);
	alarm_cancel(&link->alarm);
}

int devm_bq_link_start(struct bq_link *link, struct power_supply *charger)
{
	int ret;

	/* Stopped before the watch ends, or the battery would seem to have gone. */
	ret = devm_bq_partners_watch(&link->batteries, charger);
	if (ret)
		return ret;

	link->pm.notifier_call = bq_link_pm;
	register_pm_notifier(&link->pm);
	spin_lock(&link->lock);
	link->stopped = false;
	spin_unlock(&link->lock);
	bq_link_queue(link, 0);
	return devm_add_action_or_reset(link->dev, bq_link_stop, link);
}
EXPORT_SYMBOL_GPL(devm_bq_link_start);
