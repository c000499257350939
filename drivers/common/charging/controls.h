/* SPDX-License-Identifier: GPL-2.0-only */
/* The standard properties through which another driver's charger can be stopped or limited. */
#ifndef BQ_CONTROLS_H
#define BQ_CONTROLS_H

#include <linux/ktime.h>

#include "../graph/graph.h"

#define BQ_FORCE_DISCHARGE	BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE)

/**
 * struct bq_lever - a limit of the charger that may be lowered
 * @psp: the property
 * @writable: the charger lets us
 * @normal: what it was, or BQ_UNKNOWN while it is not lowered
 * @asked: what it was to be lowered to
 * @got: what it read after that
 */
struct bq_lever {
	enum power_supply_property psp;
	bool writable;
	int normal;
	int asked;
	int got;
};

/**
 * struct bq_controls - what one charger offers, and what has been done to it
 * @set: has the charger in its slot BQ_SELF
 * @switches: a mask of the ways to stop a charge that it lets us write
 * @may_discharge: its charge_behaviour takes force-discharge
 * @off_by: the switch by which we have stopped it, or NULL
 * @off_value: what was written to that
 * @on_value: what that held before
 * @ua: its charge current
 * @uv: its charge voltage
 * @written: set by every write that was not refused; for the caller to clear
 * @written_at: boot time of the last
 */
struct bq_controls {
	struct bq_partners *set;
	unsigned long switches;
	bool may_discharge;
	const struct bq_switch *off_by;
	int off_value;
	int on_value;
	struct bq_lever ua;
	struct bq_lever uv;
	bool written;
	ktime_t written_at;
};

bool bq_controls_survey(struct bq_controls *ctl, struct bq_partners *chargers, unsigned int i);
bool bq_controls_limit(struct bq_controls *ctl, struct bq_lever *lever, int most);
bool bq_controls_stop(struct bq_controls *ctl, bool discharge, bool again);
void bq_controls_allow(struct bq_controls *ctl, int ua, int uv, bool restart);
void bq_controls_reprogram(struct bq_controls *ctl, int harmless_ua);

/* Whether a switch, or a current of 0, ought to be keeping it from charging. */
static inline bool bq_controls_holding(const struct bq_controls *ctl)
{
	return ctl->off_by || (bq_known(ctl->ua.normal) && !ctl->ua.got);
}

#endif
