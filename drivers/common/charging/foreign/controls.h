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
 * @lowering: how far it may be lowered
 * @least: the lowest value at which the charger still charges
 * @step: a write may be rounded down by less than this
 * @normal: its value before it was lowered, or BQ_UNKNOWN while it is not lowered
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
 * struct bq_controls - what one charger offers, and what has been done to it
 * @dev: the charger
 * @set: has the charger in its slot BQ_SELF
 * @profile: what is known of its driver
 * @switches: a mask of those that are writable and have not failed; the lowest is used
 * @may_discharge: its charge_behaviour takes force-discharge
 * @switched_off: the switch has been turned off, and not on again
 * @switch_in_doubt: the chip's switch may be either way, and has to be written again
 * @off_value: the value that turned it off
 * @on_value: the value that will turn it on
 * @ua: its charge current
 * @uv: its charge voltage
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

void bq_controls_doubt(struct bq_controls *ctl);

/* Whether a write has failed, or is due again for another reason. */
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

#endif
