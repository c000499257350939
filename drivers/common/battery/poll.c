// SPDX-License-Identifier: GPL-2.0-only
/* When a gauge is read, and when events are sent. */

#include <linux/export.h>

#include "../pace.h"
#include "../supply.h"
#include "internal.h"

/* A gauge's current may trail a change at the charger by this long. */
#define BQ_GAUGE_LAG_MS		5000
/*
 * If a glance finds the temperature this far from the last snapshot's, in tenths of a
 * degree, a whole snapshot is read.
 */
#define BQ_TEMP_JUMP		10
/* So many reads have to fail in a row before the last good snapshot is no longer shown. */
#define BQ_TRIES		3

/* Whether the gauge may be read now, or after the resume. */
static bool bq_battery_in_service(const struct bq_battery *bat)
{
	return bat->state == BQ_BATTERY_PROBING || bat->state == BQ_BATTERY_RUNNING ||
	       bat->state == BQ_BATTERY_SUSPENDED;
}

static bool bq_battery_has_data(const struct bq_battery *bat)
{
	return bq_battery_in_service(bat) && bat->failures < BQ_TRIES &&
	       (!bat->snap.present || bq_snapshot_has_data(&bat->snap));
}

void bq_battery_notify_gauge(struct bq_battery *bat, enum bq_battery_event event)
{
	if (bat->gauge.event && bq_battery_in_service(bat))
		bat->gauge.event(bat, event);
}

/* A forced discharge needs input power to return to, and a percentage that is not yet Low. */
bool bq_battery_may_discharge(const struct bq_battery *bat)
{
	return bat->charger.online && bq_known(bat->view.snap.capacity) &&
	       bat->view.level != POWER_SUPPLY_CAPACITY_LEVEL_LOW &&
	       bat->view.level != POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL;
}

/* Brings the view up to date, and sends an event if the view has changed enough. */
void bq_battery_publish(struct bq_battery *bat)
{
	bool settled = bat->read_at - bat->charger_at >= ms_to_ktime(BQ_GAUGE_LAG_MS);
	struct bq_snapshot snap = bat->snap;

	if (!bq_battery_has_data(bat))
		bq_snapshot_invalidate(&snap);
	bq_view_update(&bat->view, &snap, &bat->cell, &bat->charger, settled);

	if (bat->control.behaviour == POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE &&
	    !bq_battery_may_discharge(bat)) {
		bat->control.behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	} else if (bq_battery_is_suspended(bat) || !bq_view_is_news(&bat->view, &bat->announced)) {
		/* An event would abort a suspend. The first snapshot after the resume sends it. */
		return;
	}

	if (bq_battery_is_registered(bat)) {
		if (bq_known(bat->view.snap.temp) && !bq_known(bat->announced.snap.temp))
			bat->temp_is_back = true;
		if (bat->temp_is_back || (bat->thermal_zone && bq_known(bat->view.snap.temp)))
			queue_work(system_freezable_wq, &bat->thermal_work);
		power_supply_changed(bat->psy);
	}
	bat->announced = bat->view;
}

/* The milliseconds from the last read to the next poll, or 0 for none. */
static unsigned int bq_battery_interval(const struct bq_battery *bat)
{
	const struct bq_doubt *doubt = &bat->view.doubt;
	bool nears_empty = bq_nears_empty_voltage(&bat->snap, &bat->cell);
	/* A gauge interrupts when its count moves. A false count may stand still, so poll. */
	bool may_mislead = doubt->trust != BQ_COUNT_TRUSTED || nears_empty;
	const struct bq_gauge_needs needs = {
		.urgent = bat->kicked || (bat->failures && bat->failures < BQ_TRIES) ||
			  (!bat->failures && bq_doubt_is_urgent(doubt)),
		.supervised = bat->charger.supervised,
		.on_battery = !bat->charger.online &&
			      bat->view.status == POWER_SUPPLY_STATUS_DISCHARGING,
		.has_irq = bat->gauge.has_irq && !may_mislead,
		.nearly_empty = bq_view_nearly_empty(&bat->view) || nears_empty,
		.period_ms = bat->gauge.period_ms,
		.recheck_ms = bat->failures ? 0 : bat->snap.recheck_ms,
	};

	return bq_battery_in_service(bat) ? bq_gauge_interval(&needs) : 0;
}

/*
 * Sets the time of the next poll, counting from the last snapshot. A snapshot that was read
 * for a user thus replaces a poll, and adds no bus traffic.
 */
void bq_battery_schedule(struct bq_battery *bat)
{
	unsigned int ms = bq_battery_interval(bat);
	struct delayed_work *next = ms == BQ_IDLE_MS ? &bat->idle_poll : &bat->poll;

	if (!bq_battery_is_registered(bat))
		return;
	cancel_delayed_work(&bat->poll);
	cancel_delayed_work(&bat->idle_poll);
	if (!ms)
		return;

	/* The extra jiffy keeps the poll from coming before the gauge's period is over. */
	ms -= min(ms, bq_ms_since(bat->read_at));
	queue_delayed_work(system_freezable_power_efficient_wq, next, msecs_to_jiffies(ms) + 1);
}

/* Each fault is logged only once, since it may come and go for ever. */
static void bq_battery_log_oddities(struct bq_battery *bat)
{
	const struct bq_snapshot *snap = &bat->snap;

	if (!bat->logged_temp && snap->present && bq_known(snap->voltage_uv) &&
	    !bq_known(snap->temp)) {
		dev_warn(bat->dev, "the gauge gives an impossible temperature; check its thermistor and its calibration\n");
		bat->logged_temp = true;
	}
	if (!bat->logged_count && bat->view.doubt.trust == BQ_COUNT_FALSE) {
		dev_warn(bat->dev, "the gauge counts %d %% at %d mV, which cannot be; estimating the percentage from the voltage. Check that the gauge is set up for this cell\n",
			 snap->capacity, snap->voltage_uv / 1000);
		bat->logged_count = true;
	}
}

static void bq_battery_read(struct bq_battery *bat)
{
	struct bq_snapshot snap = bq_empty_snapshot;
	enum bq_flow flow = bat->snap.flow;
	int ret;

	bat->kicked = false;
	ret = bat->gauge.read(bat, &snap);
	bat->read_at = ktime_get_boottime();
	if (ret) {
		if (bat->failures < BQ_TRIES && ++bat->failures == BQ_TRIES)
			dev_warn_ratelimited(bat->dev, "no valid data from the gauge (%pe); check the pack and the bus\n",
					     ERR_PTR(ret));
		return;
	}

	if (bat->failures == BQ_TRIES)
		dev_info_ratelimited(bat->dev, "the gauge answers again\n");
	bat->failures = 0;
	/* If the gauge's advised current and voltage are unreadable, the last ones still apply. */
	if (snap.present && !bq_known(snap.advice_ua)) {
		snap.advice_ua = bat->snap.advice_ua;
		snap.advice_uv = bat->snap.advice_uv;
	}
	bat->snap = snap;
	bat->read_temp = snap.temp;
	bq_doubt_update(&bat->view.doubt, &snap, &bat->cell, ktime_to_ms(bat->read_at));
	bq_battery_log_oddities(bat);
	if (snap.replaced || snap.recounted) {
		bat->view.offset = 0;
		bat->view.count_set = snap.recounted;
		bat->announced.snap.present = false;
	}
	/* A charger may start or stop with no event, so read the chargers if the flow changes. */
	if (bq_battery_is_registered(bat) && bat->charger.known && snap.flow != flow)
		queue_work(system_freezable_wq, &bat->chargers_work);
}

static bool bq_battery_may_read(const struct bq_battery *bat)
{
	return (bat->state == BQ_BATTERY_PROBING || bat->state == BQ_BATTERY_RUNNING) &&
	       bq_elapsed(bat->read_at, bat->gauge.period_ms);
}

/* Reads the last snapshot before a sleep, from which the supervisors set the chargers. */
void bq_battery_suspend(struct bq_battery *bat)
{
	if (bq_battery_may_read(bat))
		bq_battery_read(bat);
	if (bat->state == BQ_BATTERY_RUNNING)
		bat->state = BQ_BATTERY_SUSPENDED;
	else if (bat->state == BQ_BATTERY_PAUSED)
		bat->state = BQ_BATTERY_PAUSED_SUSPENDED;
	bq_battery_publish(bat);
}

void bq_battery_resume(struct bq_battery *bat)
{
	if (bat->state == BQ_BATTERY_SUSPENDED)
		bat->state = BQ_BATTERY_RUNNING;
	else if (bat->state == BQ_BATTERY_PAUSED_SUSPENDED)
		bat->state = BQ_BATTERY_PAUSED;
	bq_battery_notify_gauge(bat, BQ_EVENT_RESUME);
	bq_battery_kick(bat);
	queue_work(system_freezable_wq, &bat->chargers_work);
}

int bq_battery_refresh(struct bq_battery *bat)
{
	lockdep_assert_held(&bat->lock);

	if (bq_battery_may_read(bat)) {
		bq_battery_read(bat);
		bq_battery_publish(bat);
		bq_battery_schedule(bat);
	}
	return bq_battery_has_data(bat) ? 0 : -ENODATA;
}
EXPORT_SYMBOL_GPL(bq_battery_refresh);

/* Whether the gauge can bring just the temperature of the last snapshot up to date. */
static bool bq_battery_can_glance(const struct bq_battery *bat)
{
	return bat->gauge.glance && !bat->failures && bat->snap.present && bq_known(bat->snap.temp);
}

/* Serves a reader of the temperature alone, such as a supervisor or the thermal zone. */
void bq_battery_refresh_temp(struct bq_battery *bat)
{
	struct bq_snapshot snap = bat->snap;

	if (!bq_battery_can_glance(bat)) {
		bq_battery_refresh(bat);
		return;
	}
	if (!bq_battery_may_read(bat) || !bq_elapsed(bat->glanced_at, bat->gauge.period_ms))
		return;

	/* Only a whole snapshot is checked well enough to believe a jump. */
	if (bat->gauge.glance(bat, &snap) && bq_known(snap.temp) &&
	    abs(snap.temp - bat->read_temp) < BQ_TEMP_JUMP) {
		bat->snap = snap;
		bq_battery_publish(bat);
	} else {
		bq_battery_refresh(bat);
	}
	bat->glanced_at = ktime_get_boottime();
}

void bq_battery_pause(struct bq_battery *bat, bool paused)
{
	lockdep_assert_held(&bat->lock);

	if (bq_battery_is_suspended(bat))
		bat->state = paused ? BQ_BATTERY_PAUSED_SUSPENDED : BQ_BATTERY_SUSPENDED;
	else if (bq_battery_is_registered(bat))
		bat->state = paused ? BQ_BATTERY_PAUSED : BQ_BATTERY_RUNNING;
	/*
	 * The gauge's flash or firmware may change while the battery is PAUSED, so the last
	 * snapshot is dropped.
	 */
	bq_snapshot_invalidate(&bat->snap);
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
	if (kicked)
		bat->kicked = true;
	if (bat->state == BQ_BATTERY_RUNNING) {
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

void bq_battery_poll_init(struct bq_battery *bat)
{
	INIT_WORK(&bat->kick, bq_battery_kick_work);
	INIT_DELAYED_WORK(&bat->poll, bq_battery_poll_work);
	INIT_DEFERRABLE_WORK(&bat->idle_poll, bq_battery_idle_poll_work);
}
