// SPDX-License-Identifier: GPL-2.0-only
/* From what a gauge measured to what users see. Pure: no bus, lock or clock. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "view.h"

#define BQ_CRITICAL_PERCENT	5
#define BQ_FULL_PERCENT		95

/* Above the first drain the status is Discharging even on a charger, until below the second. */
#define BQ_DRAIN_UA		100000
#define BQ_DRAIN_END_UA		50000

/* Taken off a charging cell's voltage to estimate its charge, but no further than to healthy. */
#define BQ_CHARGE_RISE_UV	150000
#define BQ_HEALTHY_UV		3500000

/* Percent by which the voltage has to be above the count to prove it false. */
#define BQ_FALSE_GAP		25

/* What a gauge's low-voltage flag leaves, and the estimate that proves such a flag false. */
#define BQ_FLAGGED_PERCENT	6
#define BQ_FALSE_FLAG_PERCENT	(BQ_LOW_PERCENT + BQ_FALSE_GAP)

#define BQ_TEMP_NEWS		20

static int bq_status(const struct bq_snapshot *snap, const struct bq_charger_state *charger,
		     bool settled, int last)
{
	int ua = bq_known(snap->current_ua) ? snap->current_ua : snap->current_avg_ua;
	int drain = last == POWER_SUPPLY_STATUS_DISCHARGING ? BQ_DRAIN_END_UA : BQ_DRAIN_UA;

	if (!charger->known) {
		if (snap->full && snap->flow != BQ_FLOW_DISCHARGING)
			return POWER_SUPPLY_STATUS_FULL;
		return snap->flow == BQ_FLOW_CHARGING ? POWER_SUPPLY_STATUS_CHARGING :
							POWER_SUPPLY_STATUS_DISCHARGING;
	}
	if (!charger->online || charger->status == POWER_SUPPLY_STATUS_DISCHARGING)
		return POWER_SUPPLY_STATUS_DISCHARGING;

	/* The adapter is too weak for the load. Just after a plug, the gauge is merely behind. */
	if (settled && snap->flow == BQ_FLOW_DISCHARGING && bq_known(ua) && ua < -drain)
		return POWER_SUPPLY_STATUS_DISCHARGING;

	switch (charger->status) {
	case POWER_SUPPLY_STATUS_CHARGING:
		return charger->status;
	case POWER_SUPPLY_STATUS_NOT_CHARGING:
		/* A start threshold holds the charger once the cell is full. */
		return snap->full ? POWER_SUPPLY_STATUS_FULL : charger->status;
	case POWER_SUPPLY_STATUS_FULL:
		if (charger->complete || snap->full || snap->capacity >= BQ_FULL_PERCENT)
			return POWER_SUPPLY_STATUS_FULL;
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	default:
		if (snap->full)
			return POWER_SUPPLY_STATUS_FULL;
		return snap->flow == BQ_FLOW_CHARGING || !settled ?
		       POWER_SUPPLY_STATUS_CHARGING : POWER_SUPPLY_STATUS_NOT_CHARGING;
	}
}

/* The percentage that the cell's voltage stands for, or BQ_UNKNOWN. */
static int bq_estimate(const struct bq_snapshot *snap, const struct bq_cell *cell)
{
	int uv = snap->voltage_uv;

	if (!bq_known(uv))
		return BQ_UNKNOWN;
	if (snap->flow == BQ_FLOW_CHARGING)
		uv = max(uv - BQ_CHARGE_RISE_UV, min(uv, BQ_HEALTHY_UV));
	return bq_ocv_to_percent(cell, snap->temp, uv);
}

/*
 * What to add to a count that is too low: that of a gauge that has not learnt its
 * cell and so started from zero, or of one that has lost track. The count's steps
 * are right, so the voltage is followed only while it is stuck at the bottom.
 */
static int bq_offset(const struct bq_view *view, const struct bq_snapshot *snap, int estimate)
{
	int count = snap->capacity, last = view->offset, gap;
	bool unlearnt = snap->unlearnt && !view->count_set;

	if (snap->full || !bq_known(count))
		return 0;
	if (!bq_known(estimate))
		return last;
	gap = max(estimate - count, 0);

	if (count > BQ_CRITICAL_PERCENT) {
		if (!unlearnt)
			return gap < BQ_FALSE_GAP / 2 ? 0 : min(last, gap + BQ_FALSE_GAP / 2);
		/* The count has risen while nobody kept an offset, as before a reboot. */
		return !last && gap >= BQ_FALSE_GAP ? gap : last;
	}

	/* A learnt gauge knows about load, cold and age: only a clear case overrules it. */
	if (!unlearnt && !last && estimate <= BQ_LOW_PERCENT)
		return 0;
	if (last && snap->flow == BQ_FLOW_CHARGING)
		return last;
	/* The load moves the voltage: follow it up only for a large step, or out of Critical. */
	if (gap > last && gap < last + 10 && count + last > BQ_CRITICAL_PERCENT)
		return last;
	return gap;
}

/* The gauge's own verdict, or else the battery node's. */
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

static int bq_percent_of(int whole, int percent)
{
	return bq_known(whole) ? div_s64((s64)whole * percent, 100) : BQ_UNKNOWN;
}

static void bq_correct(struct bq_snapshot *snap, int offset)
{
	snap->capacity = min(snap->capacity + offset, 99);
	snap->charge_uah = bq_percent_of(snap->charge_full_uah, snap->capacity);
	snap->energy_uwh = bq_percent_of(snap->energy_full_uwh, snap->capacity);

	/* These all rest on the false count. */
	snap->time_to_empty_s = BQ_UNKNOWN;
	snap->time_to_full_s = BQ_UNKNOWN;
}

/* Correct a false count, and drop the flags that are false with it. */
static void bq_check_count(struct bq_view *view, int estimate)
{
	struct bq_snapshot *snap = &view->snap;
	bool flagged = snap->by_voltage && (snap->low || snap->critical) &&
		       estimate <= BQ_FALSE_FLAG_PERCENT;

	view->count_set |= snap->full;
	view->offset = bq_offset(view, snap, estimate);
	if (flagged && view->offset)
		view->offset = snap->critical ? 0 :
			       clamp(BQ_FLAGGED_PERCENT - snap->capacity, 0, view->offset);
	if (view->offset)
		bq_correct(snap, view->offset);

	if (!flagged && (view->offset || estimate > BQ_LOW_PERCENT))
		snap->critical = false;
	if (!flagged && view->offset)
		snap->low = false;
}

static int bq_level(const struct bq_snapshot *snap, int status, bool settled)
{
	/* Android powers off at Critical, even on a charger. */
	bool gaining = status == POWER_SUPPLY_STATUS_CHARGING &&
		       (!settled || snap->flow == BQ_FLOW_CHARGING);

	if (snap->full || status == POWER_SUPPLY_STATUS_FULL)
		return POWER_SUPPLY_CAPACITY_LEVEL_FULL;
	if (!bq_known(snap->capacity))
		return POWER_SUPPLY_CAPACITY_LEVEL_UNKNOWN;
	if (snap->critical || snap->capacity <= BQ_CRITICAL_PERCENT)
		return gaining ? POWER_SUPPLY_CAPACITY_LEVEL_LOW :
				 POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL;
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
	int estimate = bq_estimate(snap, cell), health = view->snap.health;

	if (!snap->present || !bq_snapshot_has_data(snap)) {
		view->snap = BQ_SNAPSHOT_EMPTY;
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
	view->snap.health = bq_health(snap, cell, health);
	bq_check_count(view, estimate);

	view->status = bq_status(&view->snap, charger, settled, view->status);
	view->level = bq_level(&view->snap, view->status, settled);
	if (view->status != POWER_SUPPLY_STATUS_DISCHARGING)
		view->snap.time_to_empty_s = BQ_UNKNOWN;
	if (view->status != POWER_SUPPLY_STATUS_CHARGING)
		view->snap.time_to_full_s = BQ_UNKNOWN;
}

/* Whether @view differs from the one last announced by more than noise. */
bool bq_view_is_news(const struct bq_view *view, const struct bq_view *announced)
{
	const struct bq_snapshot *new = &view->snap, *old = &announced->snap;
	s64 step = (s64)new->capacity - old->capacity;

	if (view->status != announced->status || new->present != old->present ||
	    new->health != old->health || new->full != old->full || new->low != old->low ||
	    new->critical != old->critical || new->advice_ua != old->advice_ua ||
	    new->advice_uv != old->advice_uv)
		return true;
	if (!step && view->level != announced->level)
		return true;
	if (abs((s64)new->temp - old->temp) >= BQ_TEMP_NEWS)
		return true;

	/* A step of one percent against the direction of the current is noise. */
	return abs(step) > 1 || step == (view->status == POWER_SUPPLY_STATUS_CHARGING ? 1 : -1);
}

/* Whether the battery could run out between two slow polls. */
bool bq_view_nearly_empty(const struct bq_view *view)
{
	return view->level == POWER_SUPPLY_CAPACITY_LEVEL_LOW ||
	       view->level == POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL ||
	       (bq_known(view->snap.time_to_empty_s) && view->snap.time_to_empty_s < 20 * 60);
}

/* Whether a charge that ended like this has filled the cell. */
bool bq_charge_is_complete(const struct bq_charge_end *end, const struct bq_cell *cell)
{
	int cell_uv = bq_cell_max_uv(cell);
	int term_ua = bq_known(cell->term_ua) ? cell->term_ua : 0;

	/* A warm cell gets a lower voltage, a cool one so little current that it ends early. */
	if (end->health != POWER_SUPPLY_HEALTH_GOOD)
		return false;
	if (!bq_known(end->voltage_uv) || end->voltage_uv < end->voltage_max_uv)
		return false;
	/* Chargers round down, by up to one step of about 50 mV. */
	if (end->voltage_uv < (bq_known(cell_uv) ? cell_uv : 4150000) - 50000)
		return false;
	return !bq_known(end->term_ua) ||
	       (end->term_ua < end->current_ua && end->term_ua <= max(term_ua, 180000));
}
