// SPDX-License-Identifier: GPL-2.0-only
/* The record of each battery that a charger feeds, made from its standard properties. */

#include <linux/math64.h>
#include <linux/property.h>

#include "../supply.h"
#include "batteries.h"

/* A gauge is logged as missing if its driver has not bound after this time. */
#define BQ_MISSING_LOG_MS	10000
/* Gauges report Full when a charge tapers within 100 mV of the full voltage. */
#define BQ_TAPER_WINDOW_UV	110000
/* No single cell carries more current than this, so a larger value is an error. */
#define BQ_MOST_UA		100000000
/* A pack below this share of the battery node's capacity gets a smaller current. */
#define BQ_SMALL_PACK_PERCENT	85

struct bq_limits bq_cell_limits(const struct bq_cell *cell)
{
	return (struct bq_limits) {
		.max_ua = cell->charge_ua,
		.max_uv = bq_cell_max_uv(cell),
		.over_uv = cell->over_uv,
		.temp_min = cell->charge_temp_min,
		.temp_max = cell->charge_temp_max,
		.precharge_ua = cell->precharge_ua,
		.incomplete = cell->malformed,
		.zones = cell->zones,
	};
}

/* Keeps a missing gauge's limits, but resets charge_behaviour, which no user can write now. */
static void bq_report_missing(struct bq_report *report)
{
	report->state = BQ_GAUGE_MISSING;
	report->health = BQ_UNKNOWN;
	report->temp = BQ_UNKNOWN;
	report->voltage_uv = BQ_UNKNOWN;
	report->current_ua = BQ_UNKNOWN;
	report->capacity = BQ_UNKNOWN;
	report->bounds.likely = BQ_UNKNOWN;
	report->absent = false;
	report->full = false;
	report->behaviour = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
}

/* Returns the record in use that follows @last, or the first if @last is NULL; or NULL. */
static struct bq_battery_record *bq_next_record(struct bq_batteries *all,
						struct bq_battery_record *last)
{
	unsigned int i;

	for (i = last ? last - all->records + 1 : 0; i < BQ_MAX_BATTERIES; i++)
		if (all->records[i].report.id)
			return &all->records[i];
	return NULL;
}

/* Returns NULL if there is no room. */
static struct bq_battery_record *bq_record_add(struct bq_batteries *all,
					       struct fwnode_handle *node)
{
	struct bq_battery_record *record = all->records;

	while (record->report.id) {
		if (++record == all->records + BQ_MAX_BATTERIES) {
			dev_warn_once(all->dev, "only %d batteries are followed\n",
				      BQ_MAX_BATTERIES);
			return NULL;
		}
	}

	record->node = fwnode_handle_get(node);
	/* The node is read, since some kernels give temp_min and temp_max in whole degrees. */
	bq_cell_read(all->dev, node, &record->cell);
	record->report = (struct bq_report) {
		.id = ++all->last_id,
		.shares_node = node == dev_fwnode(all->dev),
		.limits = bq_cell_limits(&record->cell),
		.chargers = bq_count_chargers(all->dev, node),
		.design_uah = record->cell.charge_design_uah,
		.end_threshold = BQ_UNKNOWN,
		.end_uv = BQ_UNKNOWN,
		.advice_ua = BQ_UNKNOWN,
		.advice_uv = BQ_UNKNOWN,
	};
	bq_report_missing(&record->report);
	return record;
}

static void bq_record_free(struct bq_battery_record *record)
{
	bq_partner_unextend(&record->extension);
	bq_cell_release(&record->cell);
	fwnode_handle_put(record->node);
	memset(record, 0, sizeof(*record));
}

/* Finds or adds the record of the partner in @slot, skipping the mask @taken. May be NULL. */
static struct bq_battery_record *bq_record_find(struct bq_batteries *all, unsigned int slot,
						unsigned long taken)
{
	struct fwnode_handle *node = bq_partner_fwnode(&all->partners, slot);
	struct bq_battery_record *record, *found = NULL;

	if (IS_ERR(node))
		return NULL;
	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record))
		if (!found && record->node == node && !(taken & BIT(record - all->records)))
			found = record;
	if (!found && !bq_node_is_gone(node))
		found = bq_record_add(all, node);
	fwnode_handle_put(node);
	return found;
}

/* Returns 0, the gauge's error, or -ERANGE for a value that no cell has. */
static int bq_record_read_temp(struct bq_batteries *all, struct bq_battery_record *record,
			       int *temp)
{
	int ret;

	ret = bq_partner_read(&all->partners, record->slot, POWER_SUPPLY_PROP_TEMP, temp);
	if (ret || (*temp >= BQ_MIN_TEMP && *temp <= BQ_MAX_TEMP))
		return ret;

	if (!record->logged_bad_temp)
		dev_warn(all->dev, "the gauge gives the impossible temperature %d, in tenths of a degree; check its thermistor, and its driver's unit\n",
			 *temp);
	record->logged_bad_temp = true;
	*temp = BQ_UNKNOWN;
	return -ERANGE;
}

/* @temp_error is what the reading of the temperature has returned. */
static enum bq_gauge_state bq_gauge_state(struct bq_batteries *all,
					  struct bq_battery_record *record, int temp_error)
{
	const struct bq_report *report = &record->report;
	struct bq_partners *set = &all->partners;
	bool has_thermometer;

	if (report->absent)
		return BQ_GAUGE_SILENT;
	if (!temp_error) {
		record->had_temp = true;
		return BQ_GAUGE_OK;
	}
	if (record->had_temp || temp_error == -ERANGE)
		return BQ_GAUGE_SILENT;
	/* A coulomb counter lists neither a percentage nor a voltage, and is not silent. */
	if (!bq_known(report->capacity) && !bq_known(report->voltage_uv) &&
	    (bq_partner_has(set, record->slot, POWER_SUPPLY_PROP_CAPACITY) ||
	     bq_partner_has(set, record->slot, POWER_SUPPLY_PROP_VOLTAGE_NOW) ||
	     !bq_partner_present(set, record->slot)))
		return BQ_GAUGE_SILENT;

	/* Other drivers give ENODATA for an unfitted thermistor. For our gauges it is a fault. */
	has_thermometer = bq_partner_has(set, record->slot, POWER_SUPPLY_PROP_TEMP) &&
			  (temp_error != -ENODATA || bq_partner_is_ours(set, record->slot));
	if (has_thermometer && bq_has_range(all->cell->charge_temp_max, report))
		return BQ_GAUGE_SILENT;
	if (has_thermometer)
		return BQ_GAUGE_OK;

	if (!record->logged_no_temp)
		dev_warn(all->dev, "the gauge has no thermometer; nobody watches the cell's temperature, unless the charger has a thermistor\n");
	record->logged_no_temp = true;
	return BQ_GAUGE_OK;
}

/* The charge voltage that stands for the end threshold, by either chip's battery node. */
static int bq_end_uv(const struct bq_cell *gauge, const struct bq_cell *charger,
		     const struct bq_report *report)
{
	const struct bq_cell *cell = gauge->num_ocv ? gauge : charger;
	int full_uv = bq_lower(bq_cell_max_uv(gauge), bq_cell_max_uv(charger));

	if (!bq_above(100, report->end_threshold))
		return BQ_UNKNOWN;
	if (!bq_known(full_uv))
		full_uv = bq_percent_to_ocv(cell, report->temp, 100);
	return min(bq_percent_to_ocv(cell, report->temp, report->end_threshold),
		   full_uv - BQ_TAPER_WINDOW_UV);
}

static void bq_record_read_thresholds(struct bq_batteries *all, struct bq_battery_record *record)
{
	const enum power_supply_property start = POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD;
	const enum power_supply_property end = POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;
	struct bq_report *report = &record->report;
	struct bq_partners *set = &all->partners;
	unsigned int slot = record->slot;
	int ret;

	report->start_threshold = bq_partner_get(set, slot, start);
	report->end_threshold = bq_partner_get(set, slot, end);

	/* Our own gauges lack thresholds only if a charger of theirs cannot be stopped. */
	if (bq_known(report->end_threshold) || bq_partner_has(set, slot, end) ||
	    bq_partner_is_ours(set, slot) || !bq_partner_present(set, slot))
		return;

	if (!all->thresholds_on_charger) {
		ret = bq_partner_extend(set, slot, &record->extension, bq_thresholds_ext,
					&all->control);
		/* -EEXIST means that another of our chargers has added the thresholds. */
		all->thresholds_on_charger = ret && ret != -EAGAIN && ret != -EEXIST;
	}
	report->start_threshold = bq_threshold_get(&all->control, start);
	report->end_threshold = bq_threshold_get(&all->control, end);
}

/* Reads the charge and the current. Returns the design capacity that the gauge gives. */
static int bq_record_read_charge(struct bq_batteries *all, struct bq_battery_record *record)
{
	enum power_supply_property current_psp = POWER_SUPPLY_PROP_CURRENT_AVG;
	struct bq_report *report = &record->report;
	struct bq_partners *set = &all->partners;
	unsigned int slot = record->slot;
	int uah;

	report->capacity = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CAPACITY);
	report->estimated = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CAPACITY_ERROR_MARGIN) >=
			    BQ_ESTIMATE_MARGIN;

	if (!bq_partner_has(set, slot, current_psp))
		current_psp = POWER_SUPPLY_PROP_CURRENT_NOW;
	report->current_ua = bq_partner_get(set, slot, current_psp);
	if (report->current_ua < -BQ_MOST_UA || report->current_ua > BQ_MOST_UA)
		report->current_ua = BQ_UNKNOWN;

	/* A capacity that is too small would stop a sound cell, so the larger value is used. */
	uah = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN);
	if (bq_known(uah))
		report->design_uah = max(uah, record->cell.charge_design_uah);
	return uah;
}

/*
 * A pack that carries its own gauge may be smaller than the battery node describes. Returns
 * the node's charge current, scaled to the pack's capacity @pack_uah. Returns BQ_UNKNOWN if
 * the pack is not known to be smaller.
 */
static int bq_small_pack_ua(struct bq_batteries *all, struct bq_battery_record *record,
			    int pack_uah)
{
	int node_uah = max(record->cell.charge_design_uah, all->cell->charge_design_uah);
	int ua = bq_lower(record->cell.charge_ua, all->cell->charge_ua);

	if (pack_uah <= 0 || node_uah <= 0 || !bq_known(ua) ||
	    !bq_partner_is_in_pack(&all->partners, record->slot))
		return BQ_UNKNOWN;
	if (pack_uah >= node_uah / 100 * BQ_SMALL_PACK_PERCENT) {
		record->logged_pack_uah = 0;
		return BQ_UNKNOWN;
	}

	ua = max_t(int, div_s64((s64)ua * pack_uah, node_uah), 1);
	if (record->logged_pack_uah != pack_uah)
		dev_warn(all->dev, "the pack has %d mAh, and the battery node %d; charging it with %d mA at most\n",
			 pack_uah / 1000, node_uah / 1000, ua / 1000);
	record->logged_pack_uah = pack_uah;
	return ua;
}

static struct bq_charge_bounds bq_record_bounds(const struct bq_batteries *all,
						const struct bq_battery_record *record)
{
	const struct bq_report *report = &record->report;
	const struct bq_cell *cell = &record->cell;
	struct bq_terminals terminals = {
		.uv = report->voltage_uv,
		.ua = report->current_ua,
		.temp = report->temp,
		.design_uah = max(report->design_uah, all->cell->charge_design_uah),
	};

	if (!bq_known(terminals.ua) && report->resting)
		terminals.ua = 0;
	if (!cell->num_ocv && (all->cell->num_ocv || !bq_known(bq_cell_max_uv(cell))))
		cell = all->cell;
	return bq_charge_bounds(cell, &terminals);
}

static void bq_record_read(struct bq_batteries *all, struct bq_battery_record *record)
{
	struct bq_report *report = &record->report;
	struct bq_partners *set = &all->partners;
	unsigned int slot = record->slot;
	int status, level, ua, uv, ret;

	bq_record_read_thresholds(all, record);
	report->behaviour = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR);
	report->health = bq_partner_get(set, slot, POWER_SUPPLY_PROP_HEALTH);
	status = bq_partner_get(set, slot, POWER_SUPPLY_PROP_STATUS);
	report->full = status == POWER_SUPPLY_STATUS_FULL;
	report->resting = report->full || status == POWER_SUPPLY_STATUS_NOT_CHARGING;
	level = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CAPACITY_LEVEL);
	ua = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX);
	uv = bq_partner_get(set, slot, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX);
	ua = bq_lower(ua, bq_small_pack_ua(all, record, bq_record_read_charge(all, record)));
	report->voltage_uv = bq_partner_get(set, slot, POWER_SUPPLY_PROP_VOLTAGE_NOW);
	/* The temperature comes last, so that a gauge that fails half-way does not pass as good. */
	ret = bq_record_read_temp(all, record, &report->temp);
	report->absent = !bq_partner_get(set, slot, POWER_SUPPLY_PROP_PRESENT);
	report->state = bq_gauge_state(all, record, ret);
	report->bounds = bq_record_bounds(all, record);

	report->low = level == POWER_SUPPLY_CAPACITY_LEVEL_LOW ||
		      level == POWER_SUPPLY_CAPACITY_LEVEL_CRITICAL ||
		      bq_lower(report->capacity, report->bounds.most) <= BQ_LOW_PERCENT;

	/* Only a gauge that works can raise its limits. */
	if (report->state != BQ_GAUGE_OK) {
		ua = bq_lower(ua, report->advice_ua);
		uv = bq_lower(uv, report->advice_uv);
	}
	report->advice_ua = ua;
	report->advice_uv = uv;

	report->end_uv = bq_end_uv(&record->cell, all->cell, report);
}

/* Returns whether the log has yet to say that this gauge is missing. */
static bool bq_record_track_silence(struct bq_batteries *all, struct bq_battery_record *record)
{
	struct bq_report *report = &record->report;

	if (report->state == BQ_GAUGE_OK) {
		record->silent_at = 0;
		report->silent_ms = 0;
	} else {
		if (!record->silent_at)
			record->silent_at = ktime_get_boottime();
		report->silent_ms = bq_ms_since(record->silent_at);
	}

	if (report->state != BQ_GAUGE_MISSING ||
	    !bq_has_range(all->cell->charge_temp_max, report)) {
		record->logged_missing = false;
		return false;
	}
	if (!record->logged_missing && report->silent_ms >= BQ_MISSING_LOG_MS) {
		dev_warn(all->dev, "no driver for the gauge %pfw; charging slowly without its temperature\n",
			 record->node);
		record->logged_missing = true;
	}
	return !record->logged_missing;
}

/* Brings the records up to date. Returns whether a gauge's driver is still awaited. */
bool bq_batteries_read(struct bq_batteries *all)
{
	struct bq_battery_record *record;
	unsigned long bound = 0;
	bool waiting = false;
	unsigned int slot;

	for (slot = 0; slot < BQ_MAX_PARTNERS; slot++) {
		record = bq_record_find(all, slot, bound);
		if (!record)
			continue;
		bound |= BIT(record - all->records);
		record->slot = slot;
		bq_record_read(all, record);
	}
	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record)) {
		if (!(bound & BIT(record - all->records)))
			bq_report_missing(&record->report);
		if (bq_record_track_silence(all, record))
			waiting = true;
	}
	return waiting;
}

/* Brings only the temperatures up to date. Returns false if a read has failed. */
bool bq_batteries_read_temps(struct bq_batteries *all)
{
	struct bq_battery_record *record;
	int temp;

	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record)) {
		if (record->report.state != BQ_GAUGE_OK || !bq_known(record->report.temp))
			continue;
		if (bq_record_read_temp(all, record, &temp))
			return false;
		record->report.temp = temp;
	}
	return true;
}

/* Copies the records' reports to @reports, without gaps. */
void bq_batteries_report(struct bq_batteries *all, struct bq_reports *reports)
{
	struct bq_battery_record *record;

	memset(reports, 0, sizeof(*reports));
	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record))
		reports->of[reports->count++] = record->report;
}

/* Forgets the gauges whose nodes an overlay has taken away. Returns whether there were any. */
bool bq_batteries_forget_gone(struct bq_batteries *all)
{
	struct bq_battery_record *record;
	bool any = false;

	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record)) {
		if (bq_node_is_gone(record->node)) {
			bq_record_free(record);
			any = true;
		}
	}
	return any;
}

void bq_batteries_unextend(struct bq_batteries *all)
{
	struct bq_battery_record *record;

	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record))
		bq_partner_unextend(&record->extension);
}

void bq_batteries_release(struct bq_batteries *all)
{
	struct bq_battery_record *record;

	for (record = bq_next_record(all, NULL); record; record = bq_next_record(all, record))
		bq_record_free(record);
}

/* The limits of the gauges that the board describes apply before their drivers bind. */
void bq_batteries_describe(struct bq_batteries *all, const char *charger_name)
{
	struct fwnode_handle *node = NULL;

	while ((node = bq_next_described_gauge(all->dev, charger_name, node)))
		bq_record_add(all, node);
}
