// SPDX-License-Identifier: GPL-2.0-only
/* The record of each battery that a charger feeds, made from its standard properties. */

#include <linux/property.h>

#include "internal.h"

/* At boot, a gauge's driver may come this long after the charger's without a word. */
#define BQ_MISSING_LOG_MS	10000
/* Gauges take a charge that tapers within 100 mV of the full voltage for a full one. */
#define BQ_TAPER_WINDOW_UV	110000

struct bq_limits bq_cell_limits(const struct bq_cell *cell)
{
	return (struct bq_limits) {
		.max_ua = cell->charge_ua,
		.max_uv = bq_cell_max_uv(cell),
		.over_uv = cell->over_uv,
		.temp_min = cell->charge_temp_min,
		.temp_max = cell->charge_temp_max,
		.precharge_ua = cell->precharge_ua,
	};
}

/* The limits stay. charge_behaviour does not, since nobody could set it back. */
static void bq_report_missing(struct bq_report *report)
{
	report->state = BQ_GAUGE_MISSING;
	report->health = BQ_UNKNOWN;
	report->temp = BQ_UNKNOWN;
	report->voltage_uv = BQ_UNKNOWN;
	report->capacity = BQ_UNKNOWN;
	report->full = false;
	report->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
}

/* Returns the new record's index, or -ENOSPC. */
static int bq_batteries_add(struct bq_supervisor *sup, struct fwnode_handle *node)
{
	unsigned int n = sup->reports.count;
	struct bq_battery_record *record;

	if (n == BQ_MAX_BATTERIES) {
		dev_warn_once(sup->dev, "only %d batteries are followed\n", BQ_MAX_BATTERIES);
		return -ENOSPC;
	}

	record = &sup->records[n];
	record->node = fwnode_handle_get(node);
	/* From the node, since some kernels give temp_min and temp_max in whole degrees. */
	bq_cell_read(sup->dev, node, &record->cell);
	sup->reports.of[n] = (struct bq_report) {
		.limits = bq_cell_limits(&record->cell),
		.chargers = bq_count_chargers(sup->dev, node),
		.end_threshold = BQ_UNKNOWN,
		.end_uv = BQ_UNKNOWN,
		.advice_ua = BQ_UNKNOWN,
		.advice_uv = BQ_UNKNOWN,
	};
	bq_report_missing(&sup->reports.of[n]);
	return sup->reports.count++;
}

/* The record of the partner in @slot, which is none of those in the mask @taken. */
static int bq_batteries_find(struct bq_supervisor *sup, unsigned int slot, unsigned long taken)
{
	struct fwnode_handle *node = bq_partner_fwnode(&sup->batteries, slot);
	int n;

	if (IS_ERR(node))
		return PTR_ERR(node);
	for (n = 0; n < sup->reports.count; n++)
		if (sup->records[n].node == node && !(taken & BIT(n)))
			break;
	if (n == sup->reports.count)
		n = bq_batteries_add(sup, node);
	fwnode_handle_put(node);
	return n;
}

static enum bq_gauge_state bq_gauge_state(struct bq_supervisor *sup, unsigned int slot, int n)
{
	struct bq_battery_record *record = &sup->records[n];
	const struct bq_report *report = &sup->reports.of[n];
	struct bq_limits charger = bq_cell_limits(sup->cell);

	if (!bq_partner_get(&sup->batteries, slot, POWER_SUPPLY_PROP_PRESENT))
		return BQ_GAUGE_SILENT;
	if (bq_known(report->temp)) {
		record->had_temp = true;
		return BQ_GAUGE_OK;
	}

	/* On a dead bus the in-tree gauge serves cached values, but no temperature. */
	if (record->had_temp || (bq_has_range(&charger, report) &&
				 bq_partner_has(&sup->batteries, slot, POWER_SUPPLY_PROP_TEMP)))
		return BQ_GAUGE_SILENT;
	return bq_known(report->capacity) || bq_known(report->voltage_uv) ? BQ_GAUGE_OK :
									    BQ_GAUGE_SILENT;
}

/* The charge voltage that stands for the end threshold, by either chip's battery node. */
static int bq_end_uv(const struct bq_cell *gauge, const struct bq_cell *charger,
		     const struct bq_report *report)
{
	const struct bq_cell *cell = gauge->num_ocv ? gauge : charger;
	int full_uv = bq_lower(bq_cell_max_uv(gauge), bq_cell_max_uv(charger));

	if (!bq_above(100, report->end_threshold, 0))
		return BQ_UNKNOWN;
	if (!bq_known(full_uv))
		full_uv = bq_percent_to_ocv(cell, report->temp, 100);
	return min(bq_percent_to_ocv(cell, report->temp, report->end_threshold),
		   full_uv - BQ_TAPER_WINDOW_UV);
}

static void bq_batteries_read_thresholds(struct bq_supervisor *sup, unsigned int slot, int n)
{
	const enum power_supply_property start = POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD;
	const enum power_supply_property end = POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;
	struct bq_report *report = &sup->reports.of[n];
	struct bq_partners *set = &sup->batteries;
	int ret;

	report->start_threshold = bq_partner_get(set, slot, start);
	report->end_threshold = bq_partner_get(set, slot, end);
	if (bq_known(report->end_threshold) || bq_partner_has(set, slot, end) ||
	    bq_partner_is_ours(set, slot) || !bq_partner_present(set, slot))
		return;

	if (!sup->lends_thresholds) {
		ret = bq_partner_extend(set, slot, &sup->records[n].extension, bq_thresholds_ext,
					&sup->thresholds);
		/* Another of our chargers may have been quicker. */
		sup->lends_thresholds = ret && ret != -EAGAIN && ret != -EEXIST;
	}
	report->start_threshold = bq_thresholds_get(&sup->thresholds, start);
	report->end_threshold = bq_thresholds_get(&sup->thresholds, end);
}

static void bq_batteries_read(struct bq_supervisor *sup, unsigned int slot, int n)
{
	struct bq_report *report = &sup->reports.of[n];
	struct bq_partners *set = &sup->batteries;
	int status, level, ua, uv;

	bq_batteries_read_thresholds(sup, slot, n);
	report->behaviour = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR);
	report->health = bq_partner_get(set, slot, POWER_SUPPLY_PROP_HEALTH);
	status = bq_partner_get(set, slot, POWER_SUPPLY_PROP_STATUS);
	report->full = status == POWER_SUPPLY_STATUS_FULL;
	report->resting = report->full || status == POWER_SUPPLY_STATUS_NOT_CHARGING;
	level = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CAPACITY_LEVEL);
	ua = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX);
	uv = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX);
	report->capacity = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CAPACITY);
	report->voltage_uv = bq_partner_get(set, slot, POWER_SUPPLY_PROP_VOLTAGE_NOW);
	/* Last, so that a gauge that failed half-way does not pass as good. */
	report->temp = bq_partner_get(set, slot, POWER_SUPPLY_PROP_TEMP);
	report->state = bq_gauge_state(sup, slot, n);

	report->low = level == POWER_SUPPLY_CAPACITY_LEVEL_LOW ||
		      level == POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL ||
		      (bq_known(report->capacity) && report->capacity <= BQ_LOW_PERCENT);

	/* Only a gauge that works can raise its limits. */
	report->advice_ua = report->state == BQ_GAUGE_OK ? ua : bq_lower(ua, report->advice_ua);
	report->advice_uv = report->state == BQ_GAUGE_OK ? uv : bq_lower(uv, report->advice_uv);

	report->end_uv = bq_end_uv(&sup->records[n].cell, sup->cell, report);
}

/* Returns whether the log has yet to say that this gauge is missing. */
static bool bq_batteries_track_silence(struct bq_supervisor *sup, int n)
{
	struct bq_battery_record *record = &sup->records[n];
	struct bq_limits charger = bq_cell_limits(sup->cell);
	struct bq_report *report = &sup->reports.of[n];
	ktime_t now = ktime_get_boottime();

	record->silent_at = report->state == BQ_GAUGE_OK ? 0 : record->silent_at ?: now;
	report->silent_ms = min_t(s64, ktime_ms_delta(now, record->silent_at ?: now), INT_MAX);

	if (report->state != BQ_GAUGE_MISSING || !bq_has_range(&charger, report)) {
		record->logged = false;
		return false;
	}
	if (!record->logged && report->silent_ms >= BQ_MISSING_LOG_MS) {
		dev_warn(sup->dev, "no driver for the gauge %pfw; charging slowly without its temperature\n",
			 record->node);
		record->logged = true;
	}
	return !record->logged;
}

/* Bring @sup->reports up to date. Returns whether to do so again soon, even on battery. */
bool bq_batteries_gather(struct bq_supervisor *sup)
{
	unsigned long bound = 0;
	bool again = false;
	unsigned int slot;
	int n;

	for (slot = 0; slot < BQ_MAX_PARTNERS; slot++) {
		n = bq_batteries_find(sup, slot, bound);
		if (n < 0)
			continue;
		bound |= BIT(n);
		sup->records[n].slot = slot;
		bq_batteries_read(sup, slot, n);
	}
	for (n = 0; n < sup->reports.count; n++) {
		if (!(bound & BIT(n)))
			bq_report_missing(&sup->reports.of[n]);
		again |= bq_batteries_track_silence(sup, n);
	}
	return again;
}

/* Bring only the temperatures up to date. Returns false if that is not enough. */
bool bq_batteries_glance(struct bq_supervisor *sup)
{
	struct bq_report *report;
	int n, temp;

	for (n = 0; n < sup->reports.count; n++) {
		report = &sup->reports.of[n];
		if (report->state != BQ_GAUGE_OK || !bq_known(report->temp))
			continue;
		temp = bq_partner_get(&sup->batteries, sup->records[n].slot,
				      POWER_SUPPLY_PROP_TEMP);
		if (!bq_known(temp))
			return false;
		report->temp = temp;
	}
	return true;
}

void bq_batteries_unextend(struct bq_supervisor *sup)
{
	unsigned int n;

	for (n = 0; n < sup->reports.count; n++)
		bq_partner_unextend(&sup->records[n].extension);
}

void bq_batteries_release(struct bq_supervisor *sup)
{
	unsigned int n;

	for (n = 0; n < sup->reports.count; n++) {
		bq_cell_release(&sup->records[n].cell);
		fwnode_handle_put(sup->records[n].node);
	}
}

/* The limits of the gauges that the board describes hold before their drivers come. */
void bq_batteries_describe(struct bq_supervisor *sup, const char *name)
{
	struct fwnode_handle *node = NULL;

	while ((node = bq_next_described_gauge(sup->dev, name, node)))
		bq_batteries_add(sup, node);
}
