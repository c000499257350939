// SPDX-License-Identifier: GPL-2.0-only
/* Stops and limits another driver's charger through standard properties, and undoes that. */

#include <linux/bitops.h>
#include <linux/math.h>

#include "../../cell.h"
#include "controls.h"

/* A charger rounds a written current or voltage down by less than these steps. */
#define BQ_COARSEST_STEP_UA	300000
#define BQ_COARSEST_STEP_UV	150000
/* A bq25890 reduces its current below this temperature, in tenths of a degree. */
#define BQ_COOL_TEMP		100

/**
 * struct bq_switch - one way to stop a charge
 * @name: of the property, for messages
 * @psp: the property
 * @off: the value that stops a charge
 * @on: the value that allows one
 * @is_setting: a read returns the value that was written, and not the state of the charge
 */
struct bq_switch {
	const char *name;
	enum power_supply_property psp;
	int off;
	int on;
	bool is_setting;
};

static const struct bq_switch bq_switches[BQ_NR_SWITCHES] = {
	[BQ_SWITCH_BEHAVIOUR] = {
		"charge_behaviour", POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR,
		POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE, POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO,
		.is_setting = true,
	},
	[BQ_SWITCH_TYPE] = {
		"charge_type", POWER_SUPPLY_PROP_CHARGE_TYPE,
		POWER_SUPPLY_CHARGE_TYPE_NONE, POWER_SUPPLY_CHARGE_TYPE_FAST,
	},
	[BQ_SWITCH_TYPE_SETTING] = {
		"charge_type", POWER_SUPPLY_PROP_CHARGE_TYPE,
		POWER_SUPPLY_CHARGE_TYPE_NONE, POWER_SUPPLY_CHARGE_TYPE_FAST,
		.is_setting = true,
	},
	[BQ_SWITCH_STATUS] = {
		"status", POWER_SUPPLY_PROP_STATUS,
		POWER_SUPPLY_STATUS_NOT_CHARGING, POWER_SUPPLY_STATUS_CHARGING,
	},
	/* The driver writes the value to its enable bit, so that "Not charging" means on. */
	[BQ_SWITCH_STATUS_BIT] = { "status", POWER_SUPPLY_PROP_STATUS, 0, 1 },
};

static int bq_controls_read(struct bq_controls *ctl, enum power_supply_property psp)
{
	return bq_partner_get(ctl->set, BQ_SELF, psp);
}

static int bq_controls_write(struct bq_controls *ctl, enum power_supply_property psp, int value)
{
	ctl->written_at = ktime_get_boottime();
	return bq_partner_set(ctl->set, BQ_SELF, psp, value);
}

/* Any other error may come from the bus, and the write is repeated at the next look. */
static bool bq_is_refusal(int error)
{
	return error == -EINVAL || error == -ERANGE || error == -EOPNOTSUPP || error == -EPERM;
}

/* The caller has checked that there is a switch. */
static const struct bq_switch *bq_controls_switch(const struct bq_controls *ctl)
{
	return &bq_switches[__ffs(ctl->switches)];
}

bool bq_controls_can_stop(const struct bq_controls *ctl)
{
	return ctl->switches || (ctl->profile->zero_stops && ctl->ua.lowering == BQ_LOWER_FREELY);
}

/* The value to write when a hold ends. It keeps a mode that a user has chosen. */
static int bq_controls_on_value(struct bq_controls *ctl, const struct bq_switch *sw)
{
	int value = bq_controls_read(ctl, sw->psp);

	if (sw->is_setting && bq_known(value))
		return value;
	if (sw->psp == POWER_SUPPLY_PROP_CHARGE_TYPE && value > POWER_SUPPLY_CHARGE_TYPE_FAST)
		return value;
	return sw->on;
}

static int bq_controls_write_on(struct bq_controls *ctl, const struct bq_switch *sw, int value)
{
	int ret = bq_controls_write(ctl, sw->psp, value);

	/* A normal charge is Fast for some drivers, and Standard for others. */
	if (ret == -EINVAL && sw->psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		return bq_controls_write(ctl, sw->psp, POWER_SUPPLY_CHARGE_TYPE_STANDARD);
	return ret;
}

/* Undoes bq_controls_switch_off(), if that has been done. */
void bq_controls_switch_on(struct bq_controls *ctl)
{
	const struct bq_switch *sw;

	if (!ctl->switched_off)
		return;
	sw = bq_controls_switch(ctl);
	if (ctl->switch_in_doubt && ctl->profile->caches)
		bq_controls_write(ctl, sw->psp, sw->off);

	ctl->switch_in_doubt = bq_controls_write_on(ctl, sw, ctl->on_value);
	ctl->switched_off = ctl->switch_in_doubt;
}

/*
 * For a charger that is not charging when it is first seen online. A crash during a hold may
 * have left the switch off, and not every driver's probe turns it on. So record the switch
 * as turned off by us, which makes bq_controls_switch_on() write it.
 */
void bq_controls_adopt_stop(struct bq_controls *ctl)
{
	if (!ctl->switches || ctl->switched_off || bq_controls_switch(ctl)->is_setting)
		return;
	ctl->on_value = bq_controls_on_value(ctl, bq_controls_switch(ctl));
	ctl->switched_off = true;
	ctl->switch_in_doubt = true;
}

/* Undoes the use of the present switch, and goes on to the next if there is one. */
void bq_controls_drop_switch(struct bq_controls *ctl)
{
	dev_warn(ctl->dev, "writing %s does not stop the charge; no longer using it\n",
		 bq_controls_switch(ctl)->name);
	bq_controls_switch_on(ctl);
	ctl->switched_off = false;
	ctl->switch_in_doubt = false;
	ctl->may_discharge = false;
	ctl->switches &= ~BIT(__ffs(ctl->switches));
}

/* With @discharge the system runs from the battery, which needs @ctl->may_discharge. */
void bq_controls_switch_off(struct bq_controls *ctl, bool discharge)
{
	const struct bq_switch *sw;
	int off, ret;

	while (ctl->switches) {
		sw = bq_controls_switch(ctl);
		off = sw->off;
		if (discharge && ctl->may_discharge)
			off = POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE;
		if (ctl->switched_off && ctl->off_value == off && !ctl->switch_in_doubt)
			return;
		if (!ctl->switched_off)
			ctl->on_value = bq_controls_on_value(ctl, sw);
		if (ctl->switch_in_doubt && ctl->profile->caches)
			bq_controls_write(ctl, sw->psp, sw->on);

		/* A write that fails may have reached the chip all the same. */
		ret = bq_controls_write(ctl, sw->psp, off);
		ctl->switched_off = true;
		ctl->off_value = off;
		ctl->switch_in_doubt = ret;
		if (!bq_is_refusal(ret))
			return;

		/* Older kernels cannot tell beforehand whether a charger takes force-discharge. */
		if (off != sw->off)
			ctl->may_discharge = false;
		else
			bq_controls_drop_switch(ctl);
	}
}

/* Only for a switch that has been turned off. A failed read counts as off. */
bool bq_controls_switch_reads_off(struct bq_controls *ctl)
{
	const struct bq_switch *sw = bq_controls_switch(ctl);
	int value = bq_controls_read(ctl, sw->psp);

	if (!bq_known(value))
		return true;
	if (sw->is_setting)
		return value == ctl->off_value;
	if (sw->psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		return value <= POWER_SUPPLY_CHARGE_TYPE_NONE;
	return value != POWER_SUPPLY_STATUS_CHARGING;
}

static bool bq_controls_derate(const struct bq_controls *ctl, const struct bq_limit_control *limit)
{
	return ctl->profile->derates && limit == &ctl->ua;
}

/* Whether @value is how a bq25890 would show the current @limit->last in a cool cell. */
static bool bq_controls_looks_derated(const struct bq_controls *ctl,
				      const struct bq_limit_control *limit, int value)
{
	return bq_controls_derate(ctl, limit) && value > 0 &&
	       (value == limit->last / 2 || value == limit->last / 5);
}

/* Restores the normal value of @limit, and never writes that property again. */
void bq_controls_drop_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
			    const char *why)
{
	dev_warn(ctl->dev, "%s %s; no longer using it, so the battery's limit is not enforced\n",
		 limit->name, why);
	if (bq_limit_is_lowered(limit))
		bq_controls_write(ctl, limit->psp, limit->normal);
	limit->normal = BQ_UNKNOWN;
	limit->in_doubt = false;
	limit->lowering = BQ_LOWER_NEVER;
}

/* Writes a nearby value, so that a register cache does not drop the next write of @value. */
static void bq_controls_defeat_cache(struct bq_controls *ctl, const struct bq_limit_control *limit,
				     int value)
{
	int other = value - limit->step;

	if (other < limit->least)
		other = value > limit->least ? limit->least : value + limit->step / 4;
	bq_controls_write(ctl, limit->psp, other);
}

/* @limit->normal has to be known. A @value equal to it ends the lowering. */
static void bq_controls_write_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
				    int value)
{
	int ret, got;

	if (limit->in_doubt && ctl->profile->caches)
		bq_controls_defeat_cache(ctl, limit, value);

	limit->asked = value;
	limit->last = value;
	limit->in_doubt = true;
	ret = bq_controls_write(ctl, limit->psp, value);
	if (bq_is_refusal(ret))
		bq_controls_drop_limit(ctl, limit, "refuses the value");
	if (ret)
		return;
	got = bq_controls_read(ctl, limit->psp);
	if (!bq_known(got))
		return;
	if (bq_controls_looks_derated(ctl, limit, got))
		got = value;

	limit->last = got;
	limit->in_doubt = false;
	if (value == limit->normal)
		limit->normal = BQ_UNKNOWN;
	else if (got > value || got <= value - limit->step || (value && !got))
		bq_controls_drop_limit(ctl, limit, "does not read back as written");
}

/* If the driver or a user has written @limit, their value becomes the normal value. */
static void bq_controls_follow_limit(struct bq_controls *ctl, struct bq_limit_control *limit)
{
	int now = bq_controls_read(ctl, limit->psp);

	if (!bq_known(now) || now == limit->last)
		return;
	/* A user can set only whole steps. Such a value is a derating only if the cell is cool. */
	if (bq_controls_looks_derated(ctl, limit, now) &&
	    (now % limit->least ||
	     bq_above(BQ_COOL_TEMP, bq_controls_read(ctl, POWER_SUPPLY_PROP_TEMP))))
		return;
	limit->last = now;
	limit->normal = BQ_UNKNOWN;
}

/* Keeps @limit at or below @most, and otherwise as its driver or a user has set it. */
void bq_controls_limit(struct bq_controls *ctl, struct bq_limit_control *limit, int most)
{
	if (limit->lowering == BQ_LOWER_NEVER)
		return;
	if (!limit->in_doubt)
		bq_controls_follow_limit(ctl, limit);

	/*
	 * For a cool cell, a bq25890 reads back a half or a fifth of its current setting.
	 * That can be recognised only if the setting is exact, so only whole steps are
	 * written.
	 */
	if (bq_controls_derate(ctl, limit))
		most = rounddown(most, limit->least);

	if (!bq_limit_is_lowered(limit)) {
		if (!bq_above(limit->last, most))
			return;
		limit->normal = limit->last;
	} else if (most == limit->asked && !limit->in_doubt) {
		return;
	}
	bq_controls_write_limit(ctl, limit, min(most, limit->normal));
}

static void bq_controls_dirty_limit(struct bq_controls *ctl, struct bq_limit_control *limit)
{
	if (limit->lowering == BQ_LOWER_NEVER || limit->in_doubt)
		return;
	bq_controls_follow_limit(ctl, limit);
	/* A value below the profile's least is never rewritten, since drivers mishandle some. */
	if (!bq_limit_is_lowered(limit) && limit->last >= limit->least)
		limit->normal = limit->last;
	limit->in_doubt = bq_limit_is_lowered(limit);
}

/* The chip may have lost its settings, so the next call for each control writes it again. */
void bq_controls_mark_dirty(struct bq_controls *ctl)
{
	ctl->switch_in_doubt = ctl->switched_off;
	/* Without a cache, a lost limit reads back changed, and is then lowered again. */
	if (ctl->profile->caches) {
		bq_controls_dirty_limit(ctl, &ctl->uv);
		bq_controls_dirty_limit(ctl, &ctl->ua);
	}
}

static void bq_controls_init_limits(struct bq_controls *ctl)
{
	const struct bq_profile *profile = ctl->profile;
	int max_ua = BQ_UNKNOWN;

	ctl->ua = (struct bq_limit_control) {
		.name = "constant_charge_current",
		.psp = POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
		.least = max(profile->min_ua, 1),
		.step = BQ_COARSEST_STEP_UA,
		.normal = BQ_UNKNOWN,
		.last = BQ_UNKNOWN,
	};
	ctl->uv = (struct bq_limit_control) {
		.name = "constant_charge_voltage",
		.psp = POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
		.least = max(profile->min_uv, 1),
		.step = BQ_COARSEST_STEP_UV,
		.normal = BQ_UNKNOWN,
		.last = BQ_UNKNOWN,
	};
	if (bq_partner_can_set(ctl->set, BQ_SELF, ctl->uv.psp)) {
		ctl->uv.lowering = profile->lower_voltage;
		bq_controls_follow_limit(ctl, &ctl->uv);
	}
	if (!bq_partner_can_set(ctl->set, BQ_SELF, ctl->ua.psp))
		return;
	ctl->ua.lowering = profile->lower_current;

	/* These drivers give the current that their probe has set as the maximum. */
	if (profile->derates || profile->zero_stops)
		max_ua = bq_controls_read(ctl, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX);
	ctl->ua.last = max_ua;
	bq_controls_follow_limit(ctl, &ctl->ua);

	/* A current of 0 is left from a hold whose last write failed at our unbind. */
	if (profile->zero_stops && !ctl->ua.last && max_ua > 0)
		ctl->ua.normal = max_ua;
}

static void bq_controls_init_switches(struct bq_controls *ctl)
{
	unsigned int id;
	int behaviour;

	for_each_set_bit(id, &ctl->profile->switches, BQ_NR_SWITCHES)
		if (bq_partner_can_set(ctl->set, BQ_SELF, bq_switches[id].psp))
			ctl->switches |= BIT(id);
	if (!(ctl->switches & BIT(BQ_SWITCH_BEHAVIOUR)))
		return;

	ctl->may_discharge = bq_partner_behaviours(ctl->set, BQ_SELF) &
			     BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);

	/* charge_behaviour shows a hold that a crash has left, even without input power. */
	behaviour = bq_controls_read(ctl, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR);
	if (behaviour > POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO) {
		ctl->switched_off = true;
		ctl->off_value = behaviour;
		ctl->on_value = POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO;
	}
}

/* Finds what the charger @dev, which is in the slot BQ_SELF of @set, lets us write. */
void bq_controls_init(struct bq_controls *ctl, struct device *dev, struct bq_partners *set)
{
	ctl->dev = dev;
	ctl->set = set;
	ctl->profile = bq_profile_find(dev);
	/* The charger's probe may have just changed the settings, so the checks wait too. */
	ctl->written_at = ktime_get_boottime();
	bq_controls_init_limits(ctl);
	bq_controls_init_switches(ctl);

	/* A driver with a cache may show other values than a crash has left in the chip. */
	if (ctl->profile->caches)
		bq_controls_mark_dirty(ctl);
}
