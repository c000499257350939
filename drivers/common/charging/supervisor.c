// SPDX-License-Identifier: GPL-2.0-only
/* Gathers the policy's inputs from a charger's battery, whoever's driver that is. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/suspend.h>

#include "../compat.h"
#include "supervisor.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define BQ_SUPERVISOR_POLL_MS	10000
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

static void bq_supervisor_queue(struct bq_supervisor *sup, unsigned int ms)
{
	spin_lock(&sup->lock);
	if (!sup->stopped && ms)
		queue_delayed_work(system_freezable_wq, &sup->work, msecs_to_jiffies(ms));
	else if (!sup->stopped)
		mod_delayed_work(system_freezable_wq, &sup->work, 0);
	spin_unlock(&sup->lock);
}

static void bq_supervisor_gather(struct bq_partners *set, struct bq_report *report)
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

static void bq_supervisor_work(struct work_struct *work)
{
	struct bq_supervisor *sup = container_of(work, struct bq_supervisor, work.work);
	bool gauge = bq_partner_present(&sup->batteries, 0);
	struct bq_report report = { .state = BQ_GAUGE_NONE };
	struct bq_cell cell;

	if (gauge && !sup->linked) {
		/* Not temp_min and temp_max: some kernels give those in whole degrees. */
		gauge = bq_partner_cell(&sup->batteries, 0, &cell);
		sup->temp_min = gauge ? cell.temp_min : BQ_UNKNOWN;
		sup->temp_max = gauge ? cell.temp_max : BQ_UNKNOWN;
		sup->has_temp = false;
	}
	if (gauge) {
		bq_supervisor_gather(&sup->batteries, &report);
		report.temp_min = sup->temp_min;
		report.temp_max = sup->temp_max;

		/* On a dead bus the in-tree gauge serves cached values, but no temperature. */
		sup->has_temp |= bq_known(report.temp);
		if (sup->has_temp && !bq_known(report.temp))
			report.state = BQ_GAUGE_SILENT;
	}

	if (report.state == BQ_GAUGE_SILENT) {
		sup->silent_at = sup->silent_at ?: ktime_get_boottime();
		report.silent_ms = min_t(s64, ktime_ms_delta(ktime_get_boottime(), sup->silent_at),
					 INT_MAX);
	} else {
		sup->silent_at = 0;
	}
	WRITE_ONCE(sup->linked, gauge);
	WRITE_ONCE(sup->full, report.full);
	sup->report(sup, &report);

	/* Gauges send no event for a small step across a temperature limit. */
	if (gauge && READ_ONCE(sup->online))
		bq_supervisor_queue(sup, BQ_SUPERVISOR_POLL_MS);
}

static void bq_supervisor_battery_changed(struct bq_partners *set)
{
	bq_supervisor_queue(container_of(set, struct bq_supervisor, batteries), 0);
}

void bq_supervisor_decide(struct bq_supervisor *sup, struct bq_policy_input *in,
			  struct bq_decision *decision)
{
	if (in->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE && !bq_may_discharge(in))
		in->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;

	if (!memcmp(in, &sup->decided, sizeof(*in)))
		return;
	memcpy(&sup->decided, in, sizeof(*in));
	*decision = bq_charge_policy(in, decision);
	trace_bq_charge_decision(sup->dev, in, decision);

	WRITE_ONCE(sup->charging, decision->charge);
	if (sup->online != in->online) {
		WRITE_ONCE(sup->online, in->online);
		/* On battery the report may be minutes old. */
		if (in->online)
			bq_supervisor_queue(sup, 0);
	}
}
EXPORT_SYMBOL_GPL(bq_supervisor_decide);

static int bq_supervisor_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_supervisor *sup = container_of(nb, struct bq_supervisor, pm);
	bool flowing = READ_ONCE(sup->charging) && !READ_ONCE(sup->full);

	switch (event) {
	case PM_SUSPEND_PREPARE:
		sup->armed = READ_ONCE(sup->online) && READ_ONCE(sup->linked) &&
			      device_may_wakeup(sup->dev) && alarmtimer_get_rtcdev();
		if (sup->armed)
			bq_alarm_start(&sup->alarm,
				       ktime_set(flowing ? BQ_WAKE_CHARGING_S : BQ_WAKE_HELD_S, 0));
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
		alarm_cancel(&sup->alarm);
		sup->armed = false;
		if (READ_ONCE(sup->online))
			pm_wakeup_event(sup->dev, BQ_AWAKE_MS);
		bq_supervisor_queue(sup, 0);
		break;
	}
	return NOTIFY_OK;
}

void bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, const struct bq_cell *cell,
			struct bq_policy_input *in,
			void (*report)(struct bq_supervisor *sup, const struct bq_report *report))
{
	sup->dev = dev;
	sup->report = report;
	sup->stopped = true;
	spin_lock_init(&sup->lock);
	INIT_DELAYED_WORK(&sup->work, bq_supervisor_work);
	/* Waking the system is all that the alarm has to do. */
	alarm_init(&sup->alarm, ALARM_BOOTTIME, NULL);
	bq_partners_init(&sup->batteries, BQ_BATTERIES, bq_supervisor_battery_changed);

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
EXPORT_SYMBOL_GPL(bq_supervisor_init);

static void bq_supervisor_stop(void *data)
{
	struct bq_supervisor *sup = data;

	unregister_pm_notifier(&sup->pm);
	spin_lock(&sup->lock);
	sup->stopped = true;
	spin_unlock(&sup->lock);
	cancel_delayed_work_sync(&sup->work);
	alarm_cancel(&sup->alarm);
}

int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *charger)
{
	int ret;

	/* Stopped before the watch ends, or the battery would seem to have gone. */
	ret = devm_bq_partners_watch(&sup->batteries, charger);
	if (ret)
		return ret;

	sup->pm.notifier_call = bq_supervisor_pm;
	register_pm_notifier(&sup->pm);
	spin_lock(&sup->lock);
	sup->stopped = false;
	spin_unlock(&sup->lock);
	bq_supervisor_queue(sup, 0);
	return devm_add_action_or_reset(sup->dev, bq_supervisor_stop, sup);
}
EXPORT_SYMBOL_GPL(devm_bq_supervisor_start);
