// SPDX-License-Identifier: GPL-2.0-only
/* Stops and limits another driver's charger through standard properties, and undoes that. */

#include <linux/bitops.h>
#include <linux/math.h>

#include "../cell.h"
#include "controls.h"

/* No charger is known to have coarser settings than these. */
#define BQ_COARSEST_STEP_UA	300000
#define BQ_COARSEST_STEP_UV	150000

/**
 * struct bq_switch - one way to stop a charge
 * @name: of the property, for messages
 * @psp: the property
 * @off: the value that stops a charge
 * @on: the value that allows one
 * @is_setting: the property reads as it was set, and not as what the charger is doing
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

/* Any other error may be the bus's, and the write is repeated at the next look. */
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

/* The end of a hold brings back a mode of charging that somebody has chosen. */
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

	/* The ABI has two names for a normal charge, and a driver may know only one. */
	if (ret == -EINVAL && sw->psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		return bq_controls_write(ctl, sw->psp, POWER_SUPPLY_CHARGE_TYPE_STANDARD);
	return ret;
}

/* Undoes bq_controls_switch_off(), if that has been done. */
void bq_controls_switch_on(struct bq_controls *ctl)
{
	if (ctl->switched_off && !bq_controls_write_on(ctl, bq_controls_switch(ctl), ctl->on_value))
		ctl->switched_off = false;
}

/* Takes the switch for one that we have turned off, so that it will be turned on. */
static void bq_controls_adopt_switch(struct bq_controls *ctl, int on_value)
{
	ctl->switched_off = true;
	ctl->off_value = BQ_UNKNOWN;
	ctl->on_value = on_value;
}

/*
 * For a charger that is not charging when it is first seen online. A crash may have
 * left a hold of ours in it, and not every driver's probe ends that.
 */
void bq_controls_adopt_stop(struct bq_controls *ctl)
{
	const struct bq_switch *sw;

	if (!ctl->switches || ctl->switched_off)
		return;
	sw = bq_controls_switch(ctl);
	if (ctl->profile->caches)
		bq_controls_switch_off(ctl, false);
	else if (!sw->is_setting)
		bq_controls_adopt_switch(ctl, bq_controls_on_value(ctl, sw));
}

/* Undoes the use of the present switch, and goes on to the next if there is one. */
void bq_controls_drop_switch(struct bq_controls *ctl)
{
	dev_warn(ctl->dev, "writing %s does not stop the charge; no longer using it\n",
		 bq_controls_switch(ctl)->name);
	bq_controls_switch_on(ctl);
	ctl->switched_off = false;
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
		if (ctl->switched_off && ctl->off_value == off)
			return;
		if (!ctl->switched_off)
			ctl->on_value = bq_controls_on_value(ctl, sw);

		ret = bq_controls_write(ctl, sw->psp, off);
		if (!ret) {
			ctl->switched_off = true;
			ctl->off_value = off;
		}
		if (!bq_is_refusal(ret))
			return;

		/* Older kernels cannot tell beforehand whether a charger takes force-discharge. */
		if (off != sw->off)
			ctl->may_discharge = false;
		else
			bq_controls_drop_switch(ctl);
	}
}

/* Only for a switch that has been turned off. What cannot be read proves nothing. */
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

/* The value that @limit is set to, or BQ_UNKNOWN. */
static int bq_controls_read_limit(struct bq_controls *ctl, const struct bq_limit_control *limit)
{
	int value = bq_controls_read(ctl, limit->psp);

	if (bq_controls_derate(ctl, limit) && (value == limit->last / 2 || value == limit->last / 5))
		return limit->last;
	return value;
}

/* Puts @limit back, and never writes it again. */
void bq_controls_drop_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
			    const char *why)
{
	dev_warn(ctl->dev, "%s %s; no longer using it, so the battery's limit is not enforced\n",
		 limit->name, why);
	if (bq_limit_is_lowered(limit))
		bq_controls_write(ctl, limit->psp, limit->normal);
	limit->normal = BQ_UNKNOWN;
	limit->lowering = BQ_LOWER_NEVER;
}

static void bq_controls_write_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
				    int value, int normal)
{
	int ret, got;

	ret = bq_controls_write(ctl, limit->psp, value);
	if (bq_is_refusal(ret))
		bq_controls_drop_limit(ctl, limit, "refuses the value");
	if (ret)
		return;

	limit->normal = value < normal ? normal : BQ_UNKNOWN;
	limit->asked = value;
	limit->last = value;
	got = bq_controls_read_limit(ctl, limit);
	if (!bq_known(got) || !bq_limit_is_lowered(limit))
		return;

	limit->last = got;
	if (got > value || got <= value - limit->step || (value && !got))
		bq_controls_drop_limit(ctl, limit, "does not read back as written");
}

/* Keeps @limit at or below @most, and otherwise as its driver or a user has set it. */
void bq_controls_limit(struct bq_controls *ctl, struct bq_limit_control *limit, int most)
{
	int now;

	if (limit->lowering == BQ_LOWER_NEVER)
		return;
	now = bq_controls_read_limit(ctl, limit);
	if (!bq_known(now))
		return;

	/* Somebody else has written it since, and has the last word on what is normal. */
	if (now != limit->last)
		limit->normal = BQ_UNKNOWN;
	limit->last = now;

	/* A derated reading can only be recognised if the setting is known exactly. */
	if (bq_controls_derate(ctl, limit))
		most = rounddown(most, ctl->profile->min_ua);

	if (!bq_limit_is_lowered(limit)) {
		if (most < now)
			bq_controls_write_limit(ctl, limit, most, now);
	} else if (most != limit->asked) {
		bq_controls_write_limit(ctl, limit, min(most, limit->normal), limit->normal);
	}
}

/* A driver that caches its registers passes a value on only after it has had another. */
static void bq_controls_flush_limit(struct bq_controls *ctl, const struct bq_limit_control *limit,
				    int least)
{
	int now = bq_controls_read_limit(ctl, limit);

	if (limit->lowering == BQ_LOWER_NEVER || !bq_known(now))
		return;
	if (!bq_controls_write(ctl, limit->psp, max(now - limit->step, least)))
		bq_controls_write(ctl, limit->psp, now);
}

/* Writes our settings again, for a chip that may have lost them. */
void bq_controls_repeat(struct bq_controls *ctl)
{
	const struct bq_switch *sw;

	if (ctl->profile->caches) {
		bq_controls_flush_limit(ctl, &ctl->uv, ctl->profile->min_uv);
		bq_controls_flush_limit(ctl, &ctl->ua, ctl->profile->min_ua);
	}
	if (!ctl->switched_off)
		return;

	sw = bq_controls_switch(ctl);
	if (ctl->profile->caches)
		bq_controls_write(ctl, sw->psp, sw->on);
	bq_controls_write(ctl, sw->psp, ctl->off_value);
}

static void bq_controls_init_limit(struct bq_controls *ctl, struct bq_limit_control *limit,
				   enum bq_lowering lowering)
{
	limit->normal = BQ_UNKNOWN;
	if (bq_partner_can_set(ctl->set, BQ_SELF, limit->psp))
		limit->lowering = lowering;
}

/* Finds what the charger @dev, which is in the slot BQ_SELF of @set, lets us write. */
void bq_controls_init(struct bq_controls *ctl, struct device *dev, struct bq_partners *set)
{
	const struct bq_profile *profile = bq_profile_find(dev);
	unsigned int id;
	int behaviour;

	*ctl = (struct bq_controls) {
		.dev = dev,
		.set = set,
		.profile = profile,
		.ua = { "constant_charge_current", POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT,
			.step = BQ_COARSEST_STEP_UA },
		.uv = { "constant_charge_voltage", POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE,
			.step = BQ_COARSEST_STEP_UV },
	};
	bq_controls_init_limit(ctl, &ctl->ua, profile->lower_current);
	bq_controls_init_limit(ctl, &ctl->uv, profile->lower_voltage);
	/* The cell may be cool already. Such a driver shows as the maximum what its probe set. */
	if (profile->derates)
		ctl->ua.last = bq_controls_read(ctl, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX);

	for_each_set_bit(id, &profile->switches, BQ_NR_SWITCHES)
		if (bq_partner_can_set(set, BQ_SELF, bq_switches[id].psp))
			ctl->switches |= BIT(id);
	if (!(ctl->switches & BIT(BQ_SWITCH_BEHAVIOUR)))
		return;

	ctl->may_discharge = bq_partner_behaviours(set, BQ_SELF) &
			     BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);
	/* This switch shows a hold that a crash has left, also without input power. */
	behaviour = bq_controls_read(ctl, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR);
	if (behaviour > POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO)
		bq_controls_adopt_switch(ctl, POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO);
}
