/* SPDX-License-Identifier: GPL-2.0-only */
/* The standard properties through which another driver's charger is stopped or limited. */
#ifndef BQ_CONTROLS_H
#define BQ_CONTROLS_H

#include <linux/ktime.h>

#include "../../graph/graph.h"
#include "profiles.h"

/**
 * struct bq_limit_control - the charger's current or its voltage
 * @name: of the property, for messages
 * @psp: the property
 * @lowering: how far the property may be lowered
 * @least: the lowest value that may be written, from the profile
 * @step: a write may be rounded down by less than this
 * @normal: the value to restore, or BQ_UNKNOWN while the property is not lowered
 * @asked: the value that was last written
 * @last: the value that was last read
 * @in_doubt: the chip may not have @asked, which has to be written again
 */
struct bq_limit_control {
	const char *name;
	enum power_supply_property psp;
	enum bq_lowering lowering;
	int least;
	int step;
	int normal;
	int asked;
	int last;
	bool in_doubt;
};

/**
 * struct bq_controls - a charger's writable properties, and what has been written to them
 * @dev: the charger
 * @set: has the charger in its slot BQ_SELF
 * @profile: what is known of the charger's driver
 * @switches: a mask of the writable switches that have not failed; the lowest is used
 * @may_discharge: charge_behaviour takes force-discharge
 * @switched_off: the switch has been turned off, and not on again
 * @switch_in_doubt: the chip's switch may be either way, and has to be written again
 * @off_value: the value that turned the switch off
 * @on_value: the value that will turn the switch on
 * @ua: the charge current
 * @uv: the charge voltage
 * @written_at: boot time of the last write
 */
struct bq_controls {
	struct device *dev;
	struct bq_partners *set;
	const struct bq_profile *profile;
	unsigned long switches;
	bool may_discharge;
	bool switched_off;
	bool switch_in_doubt;
	int off_value;
	int on_value;
	struct bq_limit_control ua;
	struct bq_limit_control uv;
	ktime_t written_at;
};

void bq_controls_init(struct bq_controls *ctl, struct device *dev, struct bq_partners *set);
bool bq_controls_can_stop(const struct bq_controls *ctl);

void bq_controls_switch_off(struct bq_controls *ctl, bool discharge);
void bq_controls_switch_on(struct bq_controls *ctl);
void bq_controls_adopt_stop(struct bq_controls *ctl);
bool bq_controls_switch_reads_off(struct bq_controls *ctl);
void bq_controls_drop_switch(struct bq_controls *ctl);

void bq_controls_limit(struct bq_controls *ctl, struct bq_limit_control *limit, int most);
void bq_controls_drop_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
			    const char *why);

void bq_controls_mark_dirty(struct bq_controls *ctl);

/* Whether a write has failed, or bq_controls_mark_dirty() has asked for a repeat. */
static inline bool bq_controls_in_doubt(const struct bq_controls *ctl)
{
	return ctl->switch_in_doubt || ctl->ua.in_doubt || ctl->uv.in_doubt;
}

/* Whether the driver has a row in the table of profiles. */
static inline bool bq_controls_are_known(const struct bq_controls *ctl)
{
	return ctl->profile->driver;
}

static inline bool bq_limit_is_lowered(const struct bq_limit_control *limit)
{
	return bq_known(limit->normal);
}

/*
 * The lowest value at which the charger is known to charge. Its own setting counts if that is
 * below the profile's least value, since one driver may serve chips with different ranges.
 */
static inline int bq_limit_floor(const struct bq_limit_control *limit)
{
	int own = bq_limit_is_lowered(limit) ? limit->normal : limit->last;

	return own > 0 ? min(own, limit->least) : limit->least;
}

#endif
