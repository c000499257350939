/* SPDX-License-Identifier: GPL-2.0-only */
/* A view is what users see of a battery. view.c works it out from a snapshot. */
#ifndef BQ_VIEW_H
#define BQ_VIEW_H

#include "snapshot.h"

/**
 * struct bq_charger_state - what a battery knows of its charger
 * @known: a linked charger is there and answers
 * @online: the charger has input power
 * @status: the charger's POWER_SUPPLY_STATUS_*
 * @complete: the charger ended a charge at the cell's full voltage
 * @voltage_uv: the charge voltage at the end of that charge
 * @cut_short: a zone's voltage ends the charge before the cell is full
 * @supervised: the charger has a supervisor, which reads the battery while @online
 */
struct bq_charger_state {
	bool known;
	bool online;
	int status;
	bool complete;
	int voltage_uv;
	bool cut_short;
	bool supervised;
};

/**
 * struct bq_charge_end - a charger's settings when it reports Full
 * @health: the charger's POWER_SUPPLY_HEALTH_*
 * @voltage_uv: charge voltage in effect
 * @voltage_max_uv: the highest charge voltage that may be set
 * @current_ua: charge current in effect
 * @term_ua: termination current
 */
struct bq_charge_end {
	int health;
	int voltage_uv;
	int voltage_max_uv;
	int current_ua;
	int term_ua;
};

#define BQ_CRITICAL_PERCENT	5

enum bq_trust {
	BQ_COUNT_TRUSTED,
	BQ_COUNT_SUSPECT,	/* The last snapshots contradict the count, but not yet for long. */
	BQ_COUNT_FALSE,		/* The estimate from the voltage is shown in place of the count. */
};

/**
 * struct bq_doubt - what the cell's voltage has shown about the gauge's count
 * @trust: the verdict
 * @since_ms: the time of the first snapshot that has contradicted the count
 * @count: the count when it was last contradicted
 * @estimate: the percentage that is shown for a false count
 * @empty_snapshots: how many snapshots in a row have been at or below the empty voltage
 */
struct bq_doubt {
	enum bq_trust trust;
	u32 since_ms;
	int count;
	int estimate;
	unsigned int empty_snapshots;
};

/**
 * struct bq_view - what users see of a battery
 * @snap: the gauge's snapshot, with its health judged and a false count corrected
 * @status: POWER_SUPPLY_STATUS_*
 * @level: POWER_SUPPLY_CAPACITY_LEVEL_*
 * @offset: percent added to the gauge's count, if the cell's voltage proves the count too low
 * @count_set: a full charge, or the host, has set the count right
 * @may_be_full: the voltage is high enough for a full cell
 * @doubt: whether the count is believed; kept by bq_doubt_update()
 */
struct bq_view {
	struct bq_snapshot snap;
	int status;
	int level;
	int offset;
	bool count_set;
	bool may_be_full;
	struct bq_doubt doubt;
};

extern const struct bq_snapshot bq_empty_snapshot;

/* count.c */
void bq_doubt_update(struct bq_doubt *doubt, const struct bq_snapshot *snap,
		     const struct bq_cell *cell, u32 ms);
void bq_correct_count(struct bq_view *view, const struct bq_cell *cell);
bool bq_nears_empty_voltage(const struct bq_snapshot *snap, const struct bq_cell *cell);

/* Whether the next snapshot is to confirm that the cell is at its empty voltage. */
static inline bool bq_doubt_is_urgent(const struct bq_doubt *doubt)
{
	return doubt->empty_snapshots == 1;
}

/* view.c */
void bq_view_update(struct bq_view *view, const struct bq_snapshot *snap,
		    const struct bq_cell *cell, const struct bq_charger_state *charger,
		    bool settled);
bool bq_view_is_news(const struct bq_view *view, const struct bq_view *announced);
bool bq_view_nearly_empty(const struct bq_view *view);
bool bq_charge_is_complete(const struct bq_charge_end *end, const struct bq_cell *cell);

#endif
