/* SPDX-License-Identifier: GPL-2.0-only */
/* The record of each battery that a charger feeds. */
#ifndef BQ_BATTERIES_H
#define BQ_BATTERIES_H

#include <linux/ktime.h>

#include "../graph/graph.h"
#include "../charge_control.h"
#include "policy.h"

/**
 * struct bq_battery_record - what is kept of a battery, also while its gauge is silent or missing
 * @report: what the policy is told; its id is 0 while the record is free
 * @node: the gauge's firmware node, or NULL
 * @cell: the gauge's battery node
 * @extension: the thresholds that were added to a battery without any
 * @silent_at: boot time at which the gauge fell silent or went missing, or 0
 * @slot: the gauge's slot among the partners, while it is bound
 * @had_temp: the gauge has given a temperature before
 * @logged_missing: the log says that the gauge is missing
 * @logged_no_temp: the log says that the gauge has no thermometer
 * @logged_bad_temp: the log says that the gauge's thermometer is broken
 * @logged_pack_uah: the capacity of the small pack that the log has told of, or 0
 */
struct bq_battery_record {
	struct bq_report report;
	struct fwnode_handle *node;
	struct bq_cell cell;
	struct bq_extension extension;
	ktime_t silent_at;
	unsigned int slot;
	bool had_temp;
	bool logged_missing;
	bool logged_no_temp;
	bool logged_bad_temp;
	int logged_pack_uah;
};

/**
 * struct bq_batteries - the batteries that one charger feeds
 * @dev: the charger
 * @cell: the charger's battery node
 * @thresholds_on_charger: a battery could not be given thresholds, so the charger shows them
 * @last_id: the id of the newest record
 * @control: the charger's charge_behaviour, and thresholds for batteries that have none
 * @partners: the batteries whose gauges are bound
 * @records: one for each battery, with gaps
 */
struct bq_batteries {
	struct device *dev;
	const struct bq_cell *cell;
	bool thresholds_on_charger;
	unsigned int last_id;
	struct bq_charge_control control;
	struct bq_partners partners;
	struct bq_battery_record records[BQ_MAX_BATTERIES];
};

/* batteries.c; the caller serialises all of these */
struct bq_limits bq_cell_limits(const struct bq_cell *cell);
void bq_batteries_describe(struct bq_batteries *all, const char *charger_name);
bool bq_batteries_read(struct bq_batteries *all);
bool bq_batteries_read_temps(struct bq_batteries *all);
void bq_batteries_report(struct bq_batteries *all, struct bq_reports *reports);
bool bq_batteries_forget_gone(struct bq_batteries *all);
void bq_batteries_unextend(struct bq_batteries *all);
void bq_batteries_release(struct bq_batteries *all);

/* extension.c; its data is a &struct bq_charge_control, and it is NULL on older kernels */
extern const struct power_supply_ext *const bq_thresholds_ext;

#endif
