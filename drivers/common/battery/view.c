// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns what a gauge measured into what users see. Nothing here touches a bus, a lock
 * or a clock.
 */

#include <linux/kernel.h>

#include "view.h"

#define BQ_FULL_PERCENT		95
/* A charger that has ended its charge keeps the cell at this percentage or above. */
#define BQ_CHARGED_PERCENT	85

/* On a charger, Discharging begins above BQ_DRAIN_UA and ends at BQ_DRAIN_END_UA. */
#define BQ_DRAIN_UA		100000
#define BQ_DRAIN_END_UA		50000

/* A change of temperature of this many tenths of a degree sends an event. */
#define BQ_TEMP_NEWS		20

/* A battery with less time left than this is nearly empty, whatever its level. */
#define BQ_NEARLY_EMPTY_S	(20 * 60)

/* A cell is taken to be full at this voltage if the battery node gives none. */
#define BQ_DEFAULT_FULL_UV	4150000
/* A charger rounds its charge voltage down to one of its settings, by less than this. */
#define BQ_CHARGER_STEP_UV	50000
/* A charge that ends at this current or below is complete. See the bq25601's Table 8. */
#define BQ_USUAL_TERM_UA	180000

const struct bq_snapshot bq_empty_snapshot = BQ_SNAPSHOT_EMPTY;

/*
 * Tells whether a cell through which no current flows is on an adapter, as far as its gauge
 * can know. A small load on battery reads as no current too, so there has to be another sign.
 */
static bool bq_rests_on_adapter(const struct bq_snapshot *snap, int last_status)
{
	/* A wrong guess must not keep user space from stopping the system in time. */
	if (snap->low || snap->critical || snap->capacity <= BQ_LOW_PERCENT)
		return false;
	/* A system that starts on its battery draws a current that can be measured. */
	if (last_status == POWER_SUPPLY_STATUS_UNKNOWN)
		return bq_known(snap->current_ua) && snap->capacity >= BQ_CHARGED_PERCENT;
	/* A charge has ended, and nothing has been drawn since. */
	return last_status != POWER_SUPPLY_STATUS_DISCHARGING;
}

static int bq_status_without_charger(const struct bq_snapshot *snap, int last_status)
{
	if (snap->full && snap->flow != BQ_FLOW_DISCHARGING)
		return POWER_SUPPLY_STATUS_FULL;
	if (snap->flow == BQ_FLOW_CHARGING)
		return POWER_SUPPLY_STATUS_CHARGING;
	if (snap->flow == BQ_FLOW_IDLE && bq_rests_on_adapter(snap, last_status))
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	return POWER_SUPPLY_STATUS_DISCHARGING;
}

static bool bq_is_draining(const struct bq_snapshot *snap, int last_status)
{
	int ua = bq_known(snap->current_ua) ? snap->current_ua : snap->current_avg_ua;

	if (snap->flow != BQ_FLOW_DISCHARGING)
		return false;
	/* A bq2650x reports a discharge some time before it has measured the current. */
	if (!bq_known(ua))
		return true;
	if (last_status == POWER_SUPPLY_STATUS_DISCHARGING)
		return ua < -BQ_DRAIN_END_UA;
	return ua < -BQ_DRAIN_UA;
}

/* @view has the new snapshot, and still the last status. */
static int bq_status(const struct bq_view *view, const struct bq_charger_state *charger,
		     bool settled)
{
	const struct bq_snapshot *snap = &view->snap;

	if (!charger->known)
		return bq_status_without_charger(snap, view->status);
	if (!charger->online || charger->status == POWER_SUPPLY_STATUS_DISCHARGING)
		return POWER_SUPPLY_STATUS_DISCHARGING;

	/*
	 * A drain on a charger means that the adapter is too weak for the load. Until @settled,
	 * the gauge may still show the current from before the plug.
	 */
	if (settled && bq_is_draining(snap, view->status))
		return POWER_SUPPLY_STATUS_DISCHARGING;

	/*
	 * A full cell that takes no current is Full, whatever the charger's status. A start
	 * threshold gives Not charging, and some chargers say Charging whenever they are enabled.
	 */
	if (snap->full && (charger->status != POWER_SUPPLY_STATUS_CHARGING ||
			   (settled && snap->flow != BQ_FLOW_CHARGING)))
		return POWER_SUPPLY_STATUS_FULL;

	switch (charger->status) {
	case POWER_SUPPLY_STATUS_CHARGING:
		return POWER_SUPPLY_STATUS_CHARGING;
	case POWER_SUPPLY_STATUS_NOT_CHARGING:
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	case POWER_SUPPLY_STATUS_FULL:
		/* A charger also says Full when it ends early, at a lowered voltage. */
		if (charger->complete || (view->may_be_full && snap->capacity >= BQ_FULL_PERCENT))
			return POWER_SUPPLY_STATUS_FULL;
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	default:
		/* The charger's status is unknown, so the gauge's current decides. */
		if (snap->flow == BQ_FLOW_CHARGING || !settled)
			return POWER_SUPPLY_STATUS_CHARGING;
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	}
}

/* Returns the fault that the gauge reports, or else judges by the battery node's limits. */
static int bq_health(const struct bq_snapshot *snap, const struct bq_cell *cell, int last)
{
	int health;

	if (snap->health != POWER_SUPPLY_HEALTH_GOOD)
		return snap->health;

	health = bq_temp_health(snap->temp, cell->charge_temp_min, cell->charge_temp_max, last);
	if (health != POWER_SUPPLY_HEALTH_GOOD)
		return health;
	if (bq_is_over_voltage(snap->voltage_uv, cell->over_uv,
			       last == POWER_SUPPLY_HEALTH_OVERVOLTAGE))
		return POWER_SUPPLY_HEALTH_OVERVOLTAGE;
	return POWER_SUPPLY_HEALTH_GOOD;
}

/* Tells whether the cell gains charge. Until @settled, the status alone decides. */
static bool bq_is_gaining(const struct bq_snapshot *snap, int status, bool settled)
{
	if (status != POWER_SUPPLY_STATUS_CHARGING)
		return false;
	return !settled || snap->flow == BQ_FLOW_CHARGING;
}

static int bq_level(const struct bq_snapshot *snap, int status, bool settled)
{
	bool gaining = bq_is_gaining(snap, status, settled);

	if (snap->full || status == POWER_SUPPLY_STATUS_FULL)
		return POWER_SUPPLY_CAPACITY_LEVEL_FULL;
	if (!bq_known(snap->capacity))
		return POWER_SUPPLY_CAPACITY_LEVEL_UNKNOWN;
	if (snap->critical || snap->capacity <= BQ_CRITICAL_PERCENT) {
		/* Android powers off at Critical, even on a charger. */
		if (gaining)
			return POWER_SUPPLY_CAPACITY_LEVEL_LOW;
		return POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL;
	}
	if (snap->low || snap->capacity <= BQ_LOW_PERCENT)
		return POWER_SUPPLY_CAPACITY_LEVEL_LOW;
	return POWER_SUPPLY_CAPACITY_LEVEL_NORMAL;
}

/**
 * bq_view_update() - work out what to show
 * @view: the last view, replaced by the new one
 * @snap: the gauge's reading
 * @cell: the battery node
 * @charger: the state of the battery's charger
 * @settled: the gauge has had time to notice the charger's last change
 */
void bq_view_update(struct bq_view *view, const struct bq_snapshot *snap,
		    const struct bq_cell *cell, const struct bq_charger_state *charger,
		    bool settled)
{
	int last_health = view->snap.health;

	if (!snap->present || !bq_snapshot_has_data(snap)) {
		view->snap = bq_empty_snapshot;
		view->snap.present = snap->present;
		view->status = POWER_SUPPLY_STATUS_UNKNOWN;
		view->level = POWER_SUPPLY_CAPACITY_LEVEL_UNKNOWN;
		if (!snap->present) {
			view->snap.health = POWER_SUPPLY_HEALTH_NO_BATTERY;
			view->offset = 0;
			view->count_set = false;
		}
		return;
	}

	view->snap = *snap;
	view->snap.health = bq_health(snap, cell, last_health);
	/* A gauge takes a charge that ends up to 100 mV early for a full one. */
	if (charger->cut_short)
		view->snap.full = false;
	bq_correct_count(view, cell);

	view->status = bq_status(view, charger, settled);
	if (view->status != POWER_SUPPLY_STATUS_DISCHARGING)
		view->snap.time_to_empty_s = BQ_UNKNOWN;
	if (view->status != POWER_SUPPLY_STATUS_CHARGING)
		view->snap.time_to_full_s = BQ_UNKNOWN;
	view->level = bq_level(&view->snap, view->status, settled);
}

/* Tells whether a value has moved by @step or more, or has become known or unknown. */
static bool bq_has_moved(int new, int old, int step)
{
	if (!bq_known(new) || !bq_known(old))
		return new != old;
	return abs(new - old) >= step;
}

/* Tells whether @view differs from the view of the last event by more than noise. */
bool bq_view_is_news(const struct bq_view *view, const struct bq_view *announced)
{
	const struct bq_snapshot *new = &view->snap, *old = &announced->snap;

	if (view->status != announced->status)
		return true;
	if (new->present != old->present || new->health != old->health)
		return true;
	if (new->full != old->full || new->low != old->low || new->critical != old->critical)
		return true;
	if (new->error_margin != old->error_margin)
		return true;
	if (new->advice_ua != old->advice_ua || new->advice_uv != old->advice_uv)
		return true;
	if (bq_has_moved(new->temp, old->temp, BQ_TEMP_NEWS))
		return true;

	if (new->capacity == old->capacity)
		return view->level != announced->level;
	if (bq_has_moved(new->capacity, old->capacity, 2))
		return true;

	/* A step of one percent against the direction of the current is noise. */
	if (view->status == POWER_SUPPLY_STATUS_CHARGING)
		return new->capacity > old->capacity;
	return new->capacity < old->capacity;
}

/* Tells whether the battery could run out between two slow polls. */
bool bq_view_nearly_empty(const struct bq_view *view)
{
	int seconds = view->snap.time_to_empty_s;

	if (view->level == POWER_SUPPLY_CAPACITY_LEVEL_LOW ||
	    view->level == POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL)
		return true;
	return bq_known(seconds) && seconds < BQ_NEARLY_EMPTY_S;
}

/* Tells whether a charge that ended with the settings in @end has filled the cell. */
bool bq_charge_is_complete(const struct bq_charge_end *end, const struct bq_cell *cell)
{
	int full_uv = bq_cell_max_uv(cell);

	/* The charge of a warm or cool cell ends early, at a lowered voltage or current. */
	if (end->health != POWER_SUPPLY_HEALTH_GOOD)
		return false;
	if (!bq_known(end->voltage_uv) || end->voltage_uv < end->voltage_max_uv)
		return false;

	if (!bq_known(full_uv))
		full_uv = BQ_DEFAULT_FULL_UV;
	if (end->voltage_uv < full_uv - BQ_CHARGER_STEP_UV)
		return false;

	if (!bq_known(end->term_ua))
		return true;
	/* A charge current that is not above the termination current ends the charge early. */
	if (end->current_ua <= end->term_ua)
		return false;
	/* BQ_UNKNOWN is below every current, so max() passes over it. */
	return end->term_ua <= max(cell->term_ua, BQ_USUAL_TERM_UA);
}
