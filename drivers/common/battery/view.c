// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns what a gauge measured into what users see. Nothing here touches a bus, a lock
 * or a clock.
 *
 * The "count" is the percentage that the gauge reports, and the "estimate" is the one
 * that the cell's voltage stands for. A count can be far too low, which would make a
 * system shut down with a charged cell. The "offset" is what is then added to it.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "view.h"

#define BQ_CRITICAL_PERCENT	5
#define BQ_FULL_PERCENT		95

/* On a charger, a drain above the first value means Discharging until it falls to the second. */
#define BQ_DRAIN_UA		100000
#define BQ_DRAIN_END_UA		50000

/* Charging lifts a cell's voltage by about this much. */
#define BQ_CHARGE_RISE_UV	150000
/* A cell at this voltage is not empty, so the allowance for charging goes no lower. */
#define BQ_HEALTHY_UV		3500000

/* An estimate that is so many percent above the count proves the count false. */
#define BQ_FALSE_GAP		25
/* A change of the load can move the estimate by less than so many percent. */
#define BQ_LOAD_GAP		10

/* A gauge's first low-voltage flag leaves this much charge. */
#define BQ_FLAGGED_PERCENT	6
/* An estimate above this proves a low-voltage flag false. */
#define BQ_FALSE_FLAG_PERCENT	(BQ_LOW_PERCENT + BQ_FALSE_GAP)

/* A change of temperature is announced from so many tenths of a degree. */
#define BQ_TEMP_NEWS		20

/* A battery with less time left than this is nearly empty, whatever its level. */
#define BQ_NEARLY_EMPTY_S	(20 * 60)

/* A cell is taken to be full at this voltage if the battery node gives none. */
#define BQ_DEFAULT_FULL_UV	4150000
/* A charger rounds its voltage down by up to one step, of about this size. */
#define BQ_CHARGER_STEP_UV	50000
/* A termination current up to this, the bq25601's default (its Table 8), fills any cell. */
#define BQ_USUAL_TERM_UA	180000

const struct bq_snapshot bq_empty_snapshot = BQ_SNAPSHOT_EMPTY;

static int bq_status_without_charger(const struct bq_snapshot *snap)
{
	if (snap->full && snap->flow != BQ_FLOW_DISCHARGING)
		return POWER_SUPPLY_STATUS_FULL;
	if (snap->flow == BQ_FLOW_CHARGING)
		return POWER_SUPPLY_STATUS_CHARGING;
	return POWER_SUPPLY_STATUS_DISCHARGING;
}

static bool bq_is_draining(const struct bq_snapshot *snap, int last_status)
{
	int ua = bq_known(snap->current_ua) ? snap->current_ua : snap->current_avg_ua;

	if (snap->flow != BQ_FLOW_DISCHARGING || !bq_known(ua))
		return false;
	if (last_status == POWER_SUPPLY_STATUS_DISCHARGING)
		return ua < -BQ_DRAIN_END_UA;
	return ua < -BQ_DRAIN_UA;
}

static int bq_status(const struct bq_snapshot *snap, const struct bq_charger_state *charger,
		     bool settled, int last_status)
{
	if (!charger->known)
		return bq_status_without_charger(snap);
	if (!charger->online || charger->status == POWER_SUPPLY_STATUS_DISCHARGING)
		return POWER_SUPPLY_STATUS_DISCHARGING;

	/* The adapter is too weak for the load. Just after a plug, the gauge is merely behind. */
	if (settled && bq_is_draining(snap, last_status))
		return POWER_SUPPLY_STATUS_DISCHARGING;

	if (charger->status == POWER_SUPPLY_STATUS_CHARGING)
		return POWER_SUPPLY_STATUS_CHARGING;
	/* A full cell is Full even if a start threshold makes the charger say Not charging. */
	if (snap->full)
		return POWER_SUPPLY_STATUS_FULL;

	switch (charger->status) {
	case POWER_SUPPLY_STATUS_NOT_CHARGING:
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	case POWER_SUPPLY_STATUS_FULL:
		/* A charger also says Full when it ends early, at a lowered voltage. */
		if (charger->complete || snap->capacity >= BQ_FULL_PERCENT)
			return POWER_SUPPLY_STATUS_FULL;
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	default:
		/* The charger does not say what it does, so the gauge's current decides. */
		if (snap->flow == BQ_FLOW_CHARGING || !settled)
			return POWER_SUPPLY_STATUS_CHARGING;
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	}
}

/* Returns the percentage that the cell's voltage stands for, or BQ_UNKNOWN. */
static int bq_estimate(const struct bq_snapshot *snap, const struct bq_cell *cell)
{
	int uv = snap->voltage_uv;

	if (!bq_known(uv))
		return BQ_UNKNOWN;
	if (snap->flow == BQ_FLOW_CHARGING)
		uv -= clamp(uv - BQ_HEALTHY_UV, 0, BQ_CHARGE_RISE_UV);
	return bq_ocv_to_percent(cell, snap->temp, uv);
}

/*
 * Returns what to add to a count that is too low: that of a gauge that has not learnt
 * its cell and so started from zero, or of one that has lost track. Such a count still
 * moves by the right steps, so the offset follows the voltage only while the count is
 * stuck at the bottom.
 */
static int bq_offset(const struct bq_view *view, const struct bq_snapshot *snap, int estimate)
{
	bool unlearnt = snap->unlearnt && !view->count_set;
	int count = snap->capacity;
	int offset = view->offset;
	bool small_rise;
	int gap;

	if (snap->full || !bq_known(count))
		return 0;
	if (!bq_known(estimate))
		return offset;
	gap = max(estimate - count, 0);

	if (count > BQ_CRITICAL_PERCENT) {
		if (unlearnt) {
			/* The count may have risen with no offset kept, as before a reboot. */
			if (!offset && gap >= BQ_FALSE_GAP)
				return gap;
			return offset;
		}
		/* A learnt gauge finds its way back, so its offset shrinks as the gap closes. */
		if (gap < BQ_FALSE_GAP / 2)
			return 0;
		return min(offset, gap + BQ_FALSE_GAP / 2);
	}

	/* A learnt gauge knows about load, cold and age, so only a clear case overrules it. */
	if (!unlearnt && !offset && estimate <= BQ_LOW_PERCENT)
		return 0;
	/* The voltage of a charging cell says too little to change an offset by. */
	if (offset && snap->flow == BQ_FLOW_CHARGING)
		return offset;
	/* A small rise may be due to a lighter load. It is followed only out of Critical. */
	small_rise = gap > offset && gap < offset + BQ_LOAD_GAP;
	if (small_rise && count + offset > BQ_CRITICAL_PERCENT)
		return offset;
	return gap;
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

static int bq_percent_of(int whole, int percent)
{
	if (!bq_known(whole))
		return BQ_UNKNOWN;
	return div_s64((s64)whole * percent, 100);
}

static void bq_add_offset(struct bq_snapshot *snap, int offset)
{
	/* Only the gauge itself may say 100 %. */
	snap->capacity = min(snap->capacity + offset, 99);
	snap->charge_uah = bq_percent_of(snap->charge_full_uah, snap->capacity);
	snap->energy_uwh = bq_percent_of(snap->energy_full_uwh, snap->capacity);

	/* The gauge has worked out these times from its false count. */
	snap->time_to_empty_s = BQ_UNKNOWN;
	snap->time_to_full_s = BQ_UNKNOWN;
}

/* A low-charge flag that comes from the voltage is true, unless a spike of load latched it. */
static bool bq_has_true_flag(const struct bq_snapshot *snap, int estimate)
{
	if (!snap->by_voltage || estimate > BQ_FALSE_FLAG_PERCENT)
		return false;
	return snap->low || snap->critical;
}

/* Corrects a false count, and drops the low-charge flags that are false with it. */
static void bq_correct_count(struct bq_view *view, int estimate)
{
	struct bq_snapshot *snap = &view->snap;
	bool believe_flag = bq_has_true_flag(snap, estimate);
	int offset;

	if (snap->full)
		view->count_set = true;
	offset = bq_offset(view, snap, estimate);

	if (believe_flag) {
		/* The offset may not lift the count above what the flag leaves. */
		if (snap->critical)
			offset = 0;
		else if (offset)
			offset = clamp(BQ_FLAGGED_PERCENT - snap->capacity, 0, offset);
	} else {
		if (offset)
			snap->low = false;
		if (offset || estimate > BQ_LOW_PERCENT)
			snap->critical = false;
	}

	view->offset = offset;
	if (offset)
		bq_add_offset(snap, offset);
}

/* Tells whether the cell gains charge. A gauge that has not settled is not asked. */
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
	int estimate = bq_estimate(snap, cell);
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
	bq_correct_count(view, estimate);

	view->status = bq_status(&view->snap, charger, settled, view->status);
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

/* Tells whether @view differs from the one last announced by more than noise. */
bool bq_view_is_news(const struct bq_view *view, const struct bq_view *announced)
{
	const struct bq_snapshot *new = &view->snap, *old = &announced->snap;

	if (view->status != announced->status)
		return true;
	if (new->present != old->present || new->health != old->health)
		return true;
	if (new->full != old->full || new->low != old->low || new->critical != old->critical)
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

	/* A warm cell gets a lower voltage, a cool one so little current that it ends early. */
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
