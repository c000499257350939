/* SPDX-License-Identifier: GPL-2.0-only */
/* A snapshot is what a gauge measured, in units that are the same for every chip. */
#ifndef BQ_SNAPSHOT_H
#define BQ_SNAPSHOT_H

#include <linux/limits.h>
#include <linux/power_supply.h>
#include <linux/types.h>

#include "../cell.h"

enum bq_flow {
	BQ_FLOW_IDLE,
	BQ_FLOW_CHARGING,
	BQ_FLOW_DISCHARGING,
};

/**
 * struct bq_snapshot - one consistent reading of a gauge
 * @present: a pack is there; if not, no other member counts
 * @replaced: the pack has been swapped since the last snapshot
 * @recounted: the host has set the gauge's count since the last snapshot
 * @full: the gauge has seen the charge end
 * @low: the gauge's first low-charge flag
 * @critical: the gauge's final low-charge flag
 * @by_voltage: @low and @critical come from the voltage, so a false count does not spoil them
 * @unlearnt: the gauge does not know its cell, so a count near zero may be false
 * @flow: direction of the current, with noise around zero counted as idle
 * @health: POWER_SUPPLY_HEALTH_*; HOT, OVERHEAT and COLD stop a linked charger
 * @capacity: the gauge's count of the remaining charge, in percent
 * @error_margin: by how many points @capacity may be off; only a view sets this
 * @voltage_uv: terminal voltage
 * @current_ua: current, negative on discharge
 * @current_avg_ua: current, averaged over a longer time
 * @power_uw: power, negative on discharge
 * @power_avg_uw: power, averaged over a longer time
 * @temp: temperature, in tenths of a degree Celsius
 * @charge_uah: remaining charge
 * @charge_full_uah: charge when full, of which @capacity is a percentage
 * @charge_design_uah: charge of a new pack; if unknown, the battery node's
 * @energy_uwh: remaining energy
 * @energy_full_uwh: energy when full
 * @energy_design_uwh: energy of a new pack, if the battery node does not give it
 * @time_to_empty_s: time until empty, shown only while discharging
 * @time_to_full_s: time until full, shown only while charging
 * @cycle_count: charge cycles
 * @state_of_health: what the pack holds when full, in percent of a new one
 * @voltage_min_uv: voltage at which the pack is empty; if unknown, the battery node's
 * @term_ua: taper current; if unknown, the battery node's
 * @advice_ua: the highest charge current that the gauge wants now; 0 asks for none
 * @advice_uv: the highest charge voltage that the gauge wants now
 * @recheck_ms: if not 0, the next poll comes no later than this
 *
 * Every int that the gauge does not know holds BQ_UNKNOWN.
 */
struct bq_snapshot {
	bool present;
	bool replaced;
	bool recounted;
	bool full;
	bool low;
	bool critical;
	bool by_voltage;
	bool unlearnt;
	enum bq_flow flow;
	int health;
	int capacity;
	int error_margin;
	int voltage_uv;
	int current_ua;
	int current_avg_ua;
	int power_uw;
	int power_avg_uw;
	int temp;
	int charge_uah;
	int charge_full_uah;
	int charge_design_uah;
	int energy_uwh;
	int energy_full_uwh;
	int energy_design_uwh;
	int time_to_empty_s;
	int time_to_full_s;
	int cycle_count;
	int state_of_health;
	int voltage_min_uv;
	int term_ua;
	int advice_ua;
	int advice_uv;
	unsigned int recheck_ms;
};

/* In this snapshot no pack is present, and nothing is known. */
#define BQ_SNAPSHOT_EMPTY ((struct bq_snapshot) {	\
	.health = POWER_SUPPLY_HEALTH_UNKNOWN,		\
	.capacity = BQ_UNKNOWN,				\
	.error_margin = BQ_UNKNOWN,			\
	.voltage_uv = BQ_UNKNOWN,			\
	.current_ua = BQ_UNKNOWN,			\
	.current_avg_ua = BQ_UNKNOWN,			\
	.power_uw = BQ_UNKNOWN,				\
	.power_avg_uw = BQ_UNKNOWN,			\
	.temp = BQ_UNKNOWN,				\
	.charge_uah = BQ_UNKNOWN,			\
	.charge_full_uah = BQ_UNKNOWN,			\
	.charge_design_uah = BQ_UNKNOWN,		\
	.energy_uwh = BQ_UNKNOWN,			\
	.energy_full_uwh = BQ_UNKNOWN,			\
	.energy_design_uwh = BQ_UNKNOWN,		\
	.time_to_empty_s = BQ_UNKNOWN,			\
	.time_to_full_s = BQ_UNKNOWN,			\
	.cycle_count = BQ_UNKNOWN,			\
	.state_of_health = BQ_UNKNOWN,			\
	.voltage_min_uv = BQ_UNKNOWN,			\
	.term_ua = BQ_UNKNOWN,				\
	.advice_ua = BQ_UNKNOWN,			\
	.advice_uv = BQ_UNKNOWN,			\
})

/* A snapshot is worth showing if it has a voltage, a capacity or a temperature. */
static inline bool bq_snapshot_has_data(const struct bq_snapshot *snap)
{
	return bq_known(snap->voltage_uv) || bq_known(snap->capacity) || bq_known(snap->temp);
}

/* Marks a snapshot as not worth showing, so that bq_snapshot_has_data() is false. */
static inline void bq_snapshot_invalidate(struct bq_snapshot *snap)
{
	snap->voltage_uv = BQ_UNKNOWN;
	snap->capacity = BQ_UNKNOWN;
	snap->temp = BQ_UNKNOWN;
}

#endif
