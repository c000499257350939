// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks a gauge's count against the cell's voltage. Nothing here touches a bus, a lock or
 * a clock.
 *
 * The "count" is the percentage that the gauge reports, and the "estimate" is the one that
 * the cell's voltage stands for. Too low a count shuts a system down with a charged cell, and
 * too high a count lets the system run on until the cell is damaged.
 *
 * A count that has started from zero still moves by the right steps, so an "offset" is added
 * to it. Any other count that no sound cell could have is replaced by the estimate.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "view.h"

/* Charging lifts a cell's voltage by about this much. */
#define BQ_CHARGE_RISE_UV	150000
/* bq_estimate() takes BQ_CHARGE_RISE_UV off a charging cell's voltage, but not below this. */
#define BQ_HEALTHY_UV		3500000

/* An estimate that is so many percent above the count proves the count false. */
#define BQ_FALSE_GAP		25
/* A change of the load can move the estimate by less than so many percent. */
#define BQ_LOAD_GAP		10

/* A cell has about this much charge left when its gauge sets the first low-voltage flag. */
#define BQ_FLAGGED_PERCENT	6
/* An estimate above this proves a low-voltage flag false. */
#define BQ_FALSE_FLAG_PERCENT	(BQ_LOW_PERCENT + BQ_FALSE_GAP)

/* A count that is so many points outside the voltage's bounds for this long is false. */
#define BQ_TOO_HIGH_GAP		20
#define BQ_TOO_LOW_GAP		30
#define BQ_SUSPECT_MS		120000
/* A false count is believed again once it is within the bounds, and has moved this far. */
#define BQ_MOVED_PERCENT	10

/* The empty voltage of a lithium-ion cell, where neither gauge nor battery node gives one. */
#define BQ_USUAL_EMPTY_UV	3000000
/* From this far above the empty voltage, a cell may reach it between two idle polls. */
#define BQ_NEAR_EMPTY_UV	400000
/* One snapshot at the empty voltage may have caught a spike of the load. */
#define BQ_EMPTY_SNAPSHOTS	2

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
 * Returns the offset to add to a count that is too low. A gauge counts too low if it has not
 * learnt its cell and started from zero, or if it has lost track. Such a count still moves
 * by the right steps. So the offset follows the estimate only while the count is at or below
 * BQ_CRITICAL_PERCENT, where the count may be stuck.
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
			/* A reboot loses the offset, but the count stays too low. */
			if (!offset && gap >= BQ_FALSE_GAP)
				return gap;
			return offset;
		}
		/* A learnt gauge corrects its own count, so the offset shrinks with the gap. */
		if (gap < BQ_FALSE_GAP / 2)
			return 0;
		return min(offset, gap + BQ_FALSE_GAP / 2);
	}

	/*
	 * A learnt gauge allows for load, cold and age. Its count is overruled only by an
	 * estimate above BQ_LOW_PERCENT.
	 */
	if (!unlearnt && !offset && estimate <= BQ_LOW_PERCENT)
		return 0;
	/* Charging distorts the estimate, so an existing offset is kept meanwhile. */
	if (offset && snap->flow == BQ_FLOW_CHARGING)
		return offset;
	/*
	 * A small rise of the estimate may be due to a lighter load. The offset follows such
	 * a rise only while the percentage shown is Critical.
	 */
	small_rise = gap > offset && gap < offset + BQ_LOAD_GAP;
	if (small_rise && count + offset > BQ_CRITICAL_PERCENT)
		return offset;
	return gap;
}

static int bq_percent_of(int whole, int percent)
{
	if (!bq_known(whole))
		return BQ_UNKNOWN;
	return div_s64((s64)whole * percent, 100);
}

static void bq_replace_count(struct bq_snapshot *snap, int percent)
{
	/* Only the gauge itself may say 100 %. */
	snap->capacity = min(percent, 99);
	snap->error_margin = BQ_ESTIMATE_MARGIN;
	snap->charge_uah = bq_percent_of(snap->charge_full_uah, snap->capacity);
	snap->energy_uwh = bq_percent_of(snap->energy_full_uwh, snap->capacity);

	/* The gauge has worked out these times from its false count. */
	snap->time_to_empty_s = BQ_UNKNOWN;
	snap->time_to_full_s = BQ_UNKNOWN;
}

/*
 * Whether the gauge has set a low-charge flag that is to be believed. A flag that the gauge
 * derives from the voltage is believed unless the estimate is far higher. In that case a spike
 * of the load has latched the flag.
 */
static bool bq_has_true_flag(const struct bq_snapshot *snap, int estimate)
{
	if (!snap->by_voltage || estimate > BQ_FALSE_FLAG_PERCENT)
		return false;
	return snap->low || snap->critical;
}

/* Lifts a count that is too low, and drops the low-charge flags that are false with it. */
static void bq_lift_count(struct bq_view *view, int estimate)
{
	struct bq_snapshot *snap = &view->snap;
	bool believe_flag = bq_has_true_flag(snap, estimate);
	int offset;

	if (snap->full)
		view->count_set = true;
	offset = bq_offset(view, snap, estimate);

	if (believe_flag) {
		/* With a true flag, the offset may lift the count only to BQ_FLAGGED_PERCENT. */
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
		bq_replace_count(snap, snap->capacity + offset);
}

static struct bq_charge_bounds bq_snapshot_bounds(const struct bq_snapshot *snap,
						  const struct bq_cell *cell)
{
	struct bq_terminals terminals = {
		.uv = snap->voltage_uv,
		.ua = bq_known(snap->current_ua) ? snap->current_ua : snap->current_avg_ua,
		.temp = snap->temp,
		.design_uah = bq_lower(snap->charge_design_uah, cell->charge_design_uah),
	};

	if (!bq_known(terminals.ua) && snap->flow == BQ_FLOW_IDLE)
		terminals.ua = 0;
	return bq_charge_bounds(cell, &terminals);
}

/* How far the cell is above its empty voltage; INT_MAX during a charge, or if not known. */
static int bq_uv_above_empty(const struct bq_snapshot *snap, const struct bq_cell *cell)
{
	int empty_uv = bq_known(snap->voltage_min_uv) ? snap->voltage_min_uv : cell->voltage_min_uv;

	if (!bq_known(empty_uv) && cell->technology != POWER_SUPPLY_TECHNOLOGY_LiFe)
		empty_uv = BQ_USUAL_EMPTY_UV;
	if (!bq_known(empty_uv) || !bq_known(snap->voltage_uv) || snap->flow == BQ_FLOW_CHARGING)
		return INT_MAX;
	return snap->voltage_uv - empty_uv;
}

bool bq_nears_empty_voltage(const struct bq_snapshot *snap, const struct bq_cell *cell)
{
	return bq_uv_above_empty(snap, cell) < BQ_NEAR_EMPTY_UV &&
	       cell->technology != POWER_SUPPLY_TECHNOLOGY_LiFe;
}

/*
 * Returns the estimate to show in place of @shown. The load moves the estimate, so a small
 * fall during a charge is ignored. So is a small rise at other times, unless @shown is
 * Critical.
 */
static int bq_steady_estimate(int shown, int estimate, enum bq_flow flow)
{
	if (abs(estimate - shown) >= BQ_LOAD_GAP)
		return estimate;
	if (flow == BQ_FLOW_CHARGING)
		return max(shown, estimate);
	return shown <= BQ_CRITICAL_PERCENT ? estimate : min(shown, estimate);
}

static enum bq_trust bq_next_trust(const struct bq_doubt *doubt, const struct bq_snapshot *snap,
				   const struct bq_charge_bounds *bounds, u32 ms)
{
	int count = snap->capacity;

	if (doubt->trust == BQ_COUNT_FALSE) {
		/* To be trusted again, the count must have moved, and the cell not be charging. */
		if (snap->flow == BQ_FLOW_CHARGING || abs(count - doubt->count) < BQ_MOVED_PERCENT)
			return BQ_COUNT_FALSE;
		return count >= bounds->least - BQ_LOAD_GAP && count <= bounds->most ?
		       BQ_COUNT_TRUSTED : BQ_COUNT_FALSE;
	}

	if (count <= bounds->most + BQ_TOO_HIGH_GAP && count >= bounds->least - BQ_TOO_LOW_GAP)
		return BQ_COUNT_TRUSTED;
	if (doubt->trust == BQ_COUNT_SUSPECT && ms - doubt->since_ms >= BQ_SUSPECT_MS)
		return BQ_COUNT_FALSE;
	return BQ_COUNT_SUSPECT;
}

/* Judges the count in @snap. Call this once for each snapshot, which was read at the time @ms. */
void bq_doubt_update(struct bq_doubt *doubt, const struct bq_snapshot *snap,
		     const struct bq_cell *cell, u32 ms)
{
	struct bq_charge_bounds bounds = bq_snapshot_bounds(snap, cell);

	if (!snap->present || snap->replaced || snap->recounted)
		*doubt = (struct bq_doubt) { };

	if (bq_uv_above_empty(snap, cell) > 0)
		doubt->empty_snapshots = 0;
	else if (doubt->empty_snapshots < BQ_EMPTY_SNAPSHOTS)
		doubt->empty_snapshots++;

	if (!bq_known(snap->capacity) || !bq_known(bounds.likely))
		return;
	if (doubt->trust == BQ_COUNT_TRUSTED)
		doubt->since_ms = ms;
	if (doubt->trust != BQ_COUNT_FALSE) {
		doubt->count = snap->capacity;
		doubt->estimate = bq_estimate(snap, cell);
	}
	doubt->estimate = bq_steady_estimate(doubt->estimate, bq_estimate(snap, cell), snap->flow);
	doubt->trust = bq_next_trust(doubt, snap, &bounds, ms);
}

/* Corrects the count and the flags in @view->snap, which is a copy of the gauge's snapshot. */
void bq_correct_count(struct bq_view *view, const struct bq_cell *cell)
{
	struct bq_snapshot *snap = &view->snap;
	int estimate = bq_estimate(snap, cell);
	bool count_is_false = view->doubt.trust == BQ_COUNT_FALSE;

	view->may_be_full = bq_snapshot_bounds(snap, cell).most == 100;
	if (count_is_false || !view->may_be_full)
		snap->full = false;
	bq_lift_count(view, estimate);

	if (count_is_false && !view->offset) {
		bq_replace_count(snap, view->doubt.estimate);
		if (!bq_has_true_flag(snap, estimate)) {
			snap->low = false;
			snap->critical = false;
		}
	}
	if (view->doubt.empty_snapshots == BQ_EMPTY_SNAPSHOTS) {
		snap->critical = true;
		if (snap->capacity > BQ_CRITICAL_PERCENT)
			bq_replace_count(snap, 0);
	}
}
