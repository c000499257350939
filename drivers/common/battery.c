// SPDX-License-Identifier: GPL-2.0-only
/* When a gauge is read, and when the world is told. */

#include <linux/export.h>
#include <linux/suspend.h>
#include <linux/thermal.h>

#include "battery_internal.h"

#define BQ_POLL_MS		10000
#define BQ_IDLE_POLL_MS		420000
/* How long a gauge's current may trail a change at the charger. */
#define BQ_SETTLE_MS		5000
#define BQ_FULL_MARGIN_UV	100000
/* Reads that may fail in a row while the last good snapshot is still shown. */
#define BQ_TRIES		3

static bool bq_battery_has_data(const struct bq_battery *bat)
{
	return !bat->paused && bat->failures < BQ_TRIES &&
	       (!bat->snap.present || bq_known(bat->snap.voltage_uv));
}

static s64 bq_ms_since(ktime_t then)
{
	return ktime_ms_delta(ktime_get_boottime(), then);
}

static void bq_battery_tell(struct bq_battery *bat, enum bq_battery_event event)
{
	if (bat->gauge.event && !bat->paused)
		bat->gauge.event(bat, event);
}

/* A forced discharge needs input power to fall back on, and a gauge to say when. */
bool bq_battery_may_discharge(const struct bq_battery *bat)
{
	return bat->charger.online && bq_known(bat->view.snap.capacity) &&
	       bat->view.level != POWER_SUPPLY_CAPACITY_LEVEL_LOW &&
	       bat->view.level != POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL;
}

static void bq_battery_publish(struct bq_battery *bat)
{
	struct bq_snapshot snap = bat->snap;
	bool news = false;

	if (!bq_battery_has_data(bat))
		snap.voltage_uv = BQ_UNKNOWN;
	bq_view_update(&bat->view, &snap, &bat->charger,
		       ktime_ms_delta(bat->read_at, bat->charger_at) >= BQ_SETTLE_MS);

	if (bat->behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    !bq_battery_may_discharge(bat)) {
		bat->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
		news = true;
	}
	if (!news && !bq_view_is_news(&bat->view, &bat->announced))
		return;
	if (bat->live && bq_known(bat->view.snap.temp) && !bq_known(bat->announced.snap.temp))
		queue_work(system_freezable_wq, &bat->revive);
	bat->announced = bat->view;
	if (bat->live)
		power_supply_changed(bat->psy);
}

/* Milliseconds from the last read to the next poll; 0 for none. */
static unsigned int bq_battery_interval(const struct bq_battery *bat)
{
	const struct bq_view *view = &bat->view;
	unsigned int ms = BQ_IDLE_POLL_MS;

	if (bat->kicked || (bat->failures && bat->failures < BQ_TRIES))
		return bat->gauge.period_ms;

	if (bat->charger.online || view->status != POWER_SUPPLY_STATUS_DISCHARGING)
		ms = BQ_POLL_MS;
	else if (bat->gauge.has_irq)
		ms = 0;
	else if (bq_view_nearly_empty(view))
		ms = BQ_POLL_MS;

	if (bat->snap.recheck_ms && !bat->failures)
		ms = min_not_zero(ms, max(bat->snap.recheck_ms, bat->gauge.period_ms));
	return ms;
}

/* Any read counts as a poll, so a busy reader adds no traffic of its own. */
static void bq_battery_schedule(struct bq_battery *bat)
{
	unsigned int ms = bq_battery_interval(bat);
	bool idle = ms == BQ_IDLE_POLL_MS;

	if (!bat->live)
		return;
	if (!ms || bat->paused || idle)
		cancel_delayed_work(&bat->poll);
	if (!ms || bat->paused || !idle)
		cancel_delayed_work(&bat->idle_poll);
	if (ms && !bat->paused)
		mod_delayed_work(system_freezable_power_efficient_wq,
				 idle ? &bat->idle_poll : &bat->poll,
				 msecs_to_jiffies(clamp_t(s64, ms - bq_ms_since(bat->read_at),
							  0, ms)) + 1);
}

/* A charger may start or stop without an interrupt; then the gauge notices first. */
static bool bq_battery_doubts_charger(const struct bq_battery *bat, enum bq_flow last)
{
	return bat->snap.flow != last && bat->charger.known;
}

static void bq_battery_read(struct bq_battery *bat)
{
	struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;
	enum bq_flow flow = bat->snap.flow;
	int ret;

	bat->kicked = false;
	ret = bat->gauge.read(bat, &snap);
	bat->read_at = ktime_get_boottime();
	if (ret) {
		if (bat->failures < BQ_TRIES && ++bat->failures == BQ_TRIES)
			dev_warn_ratelimited(bat->dev, "no valid data from the gauge (%pe)\n",
					     ERR_PTR(ret));
		return;
	}

	if (bat->failures == BQ_TRIES)
		dev_info_ratelimited(bat->dev, "the gauge answers again\n");
	bat->failures = 0;
	bat->snap = snap;
	if (snap.replaced) {
		bat->view.offset = 0;
		bat->announced.snap.present = false;
	}
	if (bat->live && bq_battery_doubts_charger(bat, flow))
		queue_work(system_freezable_wq, &bat->follow);
}

int bq_battery_refresh(struct bq_battery *bat)
{
	lockdep_assert_held(&bat->lock);

	if (!bat->paused && !bat->suspended &&
	    (!bat->read_at || bq_ms_since(bat->read_at) >= bat->gauge.period_ms)) {
		bq_battery_read(bat);
		bq_battery_publish(bat);
		bq_battery_schedule(bat);
	}
	return bq_battery_has_data(bat) ? 0 : -ENODATA;
}
EXPORT_SYMBOL_GPL(bq_battery_refresh);

void bq_battery_pause(struct bq_battery *bat, bool paused)
{
	lockdep_assert_held(&bat->lock);

	bat->paused = paused;
	/* What was read before the pause says nothing about the gauge after it. */
	bat->snap.voltage_uv = BQ_UNKNOWN;
	bat->failures = 0;
	bat->kicked = true;
	bq_battery_publish(bat);
	bq_battery_schedule(bat);
}
EXPORT_SYMBOL_GPL(bq_battery_pause);

void bq_battery_kick(struct bq_battery *bat)
{
	queue_work(system_freezable_wq, &bat->kick);
}
EXPORT_SYMBOL_GPL(bq_battery_kick);

static void bq_battery_poll(struct bq_battery *bat, bool kicked)
{
	mutex_lock(&bat->lock);
	bat->kicked |= kicked;
	if (bat->live && !bat->suspended) {
		bq_battery_refresh(bat);
		bq_battery_schedule(bat);
	}
	mutex_unlock(&bat->lock);
}

static void bq_battery_kick_work(struct work_struct *work)
{
	bq_battery_poll(container_of(work, struct bq_battery, kick), true);
}

static void bq_battery_poll_work(struct work_struct *work)
{
	bq_battery_poll(container_of(work, struct bq_battery, poll.work), false);
}

static void bq_battery_idle_poll_work(struct work_struct *work)
{
	bq_battery_poll(container_of(work, struct bq_battery, idle_poll.work), false);
}

/* The thermal core switches off a zone that has had no temperature for some minutes. */
static void bq_battery_revive_work(struct work_struct *work)
{
#ifdef CONFIG_THERMAL
	struct bq_battery *bat = container_of(work, struct bq_battery, revive);

	if (bat->psy->tzd)
		thermal_zone_device_enable(bat->psy->tzd);
#endif
}

static void bq_charger_read_end(struct bq_battery *bat, unsigned int i,
				struct bq_charger_state *state)
{
	struct bq_partners *set = &bat->chargers;
	struct bq_charge_end end = {
		.health = bq_partner_get(set, i, POWER_SUPPLY_PROP_HEALTH),
		.voltage_uv = bq_partner_get(set, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE),
		.voltage_max_uv = bq_partner_get(set, i,
						 POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX),
		.current_ua = bq_partner_get(set, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT),
		.term_ua = bq_partner_get(set, i, POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT),
	};

	state->complete = bq_charge_is_complete(&end, &bat->cell);
	state->voltage_uv = end.voltage_uv;
}

/* Of several chargers, the first that is online speaks. */
static struct bq_charger_state bq_chargers_read(struct bq_battery *bat)
{
	struct bq_charger_state state = { .status = POWER_SUPPLY_STATUS_UNKNOWN };
	unsigned int i;
	int online;

	for (i = 0; i < BQ_MAX_PARTNERS && !state.online; i++) {
		online = bq_partner_get(&bat->chargers, i, POWER_SUPPLY_PROP_ONLINE);
		state.known |= bq_known(online);
		if (online <= 0)
			continue;
		state.online = true;
		state.status = bq_partner_get(&bat->chargers, i, POWER_SUPPLY_PROP_STATUS);
		if (state.status == POWER_SUPPLY_STATUS_FULL)
			bq_charger_read_end(bat, i, &state);
	}
	return state;
}

/* A charger also terminates on a pack that has been pulled, or whose protection has opened. */
static bool bq_battery_reached(struct bq_battery *bat, int uv)
{
	return !bq_battery_measure(bat) && bat->snap.present &&
	       bat->snap.voltage_uv >= uv - BQ_FULL_MARGIN_UV;
}

static void bq_battery_follow_work(struct work_struct *work)
{
	struct bq_battery *bat = container_of(work, struct bq_battery, follow);
	struct bq_charger_state new = bq_chargers_read(bat), old;

	mutex_lock(&bat->lock);
	old = bat->charger;
	if (bat->live && (new.known != old.known || new.online != old.online ||
			  new.status != old.status)) {
		/*
		 * Only a charge that was seen to run and to end counts, and only as it
		 * ended: raising the voltage afterwards does not fill the cell.
		 */
		new.complete = new.complete && old.status == POWER_SUPPLY_STATUS_CHARGING &&
			       bq_battery_reached(bat, new.voltage_uv);
		bat->charger = new;
		bat->charger_at = ktime_get_boottime();
		bq_battery_tell(bat, BQ_EVENT_POWER);
		if (new.complete && !bat->snap.full)
			bq_battery_tell(bat, BQ_EVENT_CHARGED);

		/* The status does not wait for the next snapshot. */
		bq_battery_publish(bat);
		bat->kicked = true;
		bq_battery_schedule(bat);
	}
	mutex_unlock(&bat->lock);
}

static void bq_battery_chargers_changed(struct bq_partners *set)
{
	queue_work(system_freezable_wq, &container_of(set, struct bq_battery, chargers)->follow);
}

static int bq_battery_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct bq_battery *bat = container_of(nb, struct bq_battery, pm);

	mutex_lock(&bat->lock);
	bat->suspended = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
			 event == PM_RESTORE_PREPARE;
	if (!bat->suspended) {
		bq_battery_tell(bat, BQ_EVENT_RESUME);
		bq_battery_kick(bat);
		queue_work(system_freezable_wq, &bat->follow);
	}
	mutex_unlock(&bat->lock);
	return NOTIFY_OK;
}

int bq_battery_init(struct bq_battery *bat, struct device *dev)
{
	bat->dev = dev;
	bat->snap = BQ_SNAPSHOT_EMPTY;
	/* Until the gauge says otherwise. */
	bat->snap.present = true;
	bat->end_threshold = 100;
	mutex_init(&bat->lock);
	INIT_WORK(&bat->kick, bq_battery_kick_work);
	INIT_WORK(&bat->revive, bq_battery_revive_work);
	INIT_WORK(&bat->follow, bq_battery_follow_work);
	INIT_DELAYED_WORK(&bat->poll, bq_battery_poll_work);
	INIT_DEFERRABLE_WORK(&bat->idle_poll, bq_battery_idle_poll_work);
	bq_partners_init(&bat->chargers, BQ_SUPPLIERS, bq_battery_chargers_changed);
	return bq_cell_read(dev, &bat->cell);
}
EXPORT_SYMBOL_GPL(bq_battery_init);

static void bq_battery_stop(void *data)
{
	struct bq_battery *bat = data;

	unregister_pm_notifier(&bat->pm);
	mutex_lock(&bat->lock);
	bat->live = false;
	mutex_unlock(&bat->lock);
	cancel_work_sync(&bat->revive);
}

static void bq_battery_cancel(void *data)
{
	struct bq_battery *bat = data;

	cancel_work_sync(&bat->kick);
	cancel_work_sync(&bat->follow);
	cancel_delayed_work_sync(&bat->poll);
	cancel_delayed_work_sync(&bat->idle_poll);
}

int devm_bq_battery_register(struct bq_battery *bat)
{
	struct power_supply *psy;
	int ret;

	mutex_lock(&bat->lock);
	bq_battery_publish(bat);
	bq_battery_refresh(bat);
	mutex_unlock(&bat->lock);

	/* Cancelled after the supply is gone, whose attributes may still kick. */
	ret = devm_add_action_or_reset(bat->dev, bq_battery_cancel, bat);
	if (ret)
		return ret;
	psy = devm_bq_battery_supply_register(bat);
	if (IS_ERR(psy))
		return dev_err_probe(bat->dev, PTR_ERR(psy), "cannot register the battery\n");

	mutex_lock(&bat->lock);
	bat->psy = psy;
	bat->live = true;
	bq_battery_schedule(bat);
	mutex_unlock(&bat->lock);

	/* Ahead of the chargers' links, which read the battery when they resume. */
	bat->pm.priority = 1;
	bat->pm.notifier_call = bq_battery_pm;
	register_pm_notifier(&bat->pm);

	return devm_add_action_or_reset(bat->dev, bq_battery_stop, bat) ?:
	       devm_bq_partners_watch(&bat->chargers, psy);
}
EXPORT_SYMBOL_GPL(devm_bq_battery_register);
