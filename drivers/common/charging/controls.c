// SPDX-License-Identifier: GPL-2.0-only
/* Stops and limits another driver's charger through standard properties, and undoes that. */

#include <linux/bitops.h>

#include "../cell.h"
#include "controls.h"

/* A refused value is tried again in so many steps, up to what the charger had. */
#define BQ_CONTROLS_STEPS	8
/* A step that every charger can tell from none. */
#define BQ_CONTROLS_NUDGE_UV	100000

/* The ways to stop a charge, best first. */
static const struct bq_switch {
	enum power_supply_property psp;
	int off;
	int on;
} bq_switches[] = {
	{ POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE,
	  POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO },
	{ POWER_SUPPLY_PROP_CHARGE_TYPE, POWER_SUPPLY_CHARGE_TYPE_NONE,
	  POWER_SUPPLY_CHARGE_TYPE_FAST },
	{ POWER_SUPPLY_PROP_STATUS, POWER_SUPPLY_STATUS_NOT_CHARGING,
	  POWER_SUPPLY_STATUS_CHARGING },
};

static int bq_controls_read(struct bq_controls *ctl, enum power_supply_property psp)
{
	return bq_partner_get(ctl->set, BQ_SELF, psp);
}

static int bq_controls_write(struct bq_controls *ctl, enum power_supply_property psp, int value)
{
	int ret = bq_partner_set(ctl->set, BQ_SELF, psp, value);

	/* Some drivers list a property as writable, and then refuse every value. */
	if (ret != -EINVAL) {
		ctl->written = true;
		ctl->written_at = ktime_get_boottime();
	}
	return ret;
}

/* Keep @lever at or below @most, and otherwise as it was. Returns whether it is. */
bool bq_controls_limit(struct bq_controls *ctl, struct bq_lever *lever, int most)
{
	int now = lever->writable ? bq_controls_read(ctl, lever->psp) : BQ_UNKNOWN;
	int normal, value, ret;

	if (!bq_known(now))
		return false;
	/* Its driver or a user has written it since, and has the last word on what is normal. */
	if (now != lever->got)
		lever->normal = BQ_UNKNOWN;
	normal = bq_known(lever->normal) ? lever->normal : now;
	most = min(most, normal);
	if (most == now || (bq_known(lever->normal) && most == lever->asked))
		return now <= most;

	value = most;
	do {
		ret = bq_controls_write(ctl, lever->psp, value);
		value += (normal - most) / BQ_CONTROLS_STEPS + 1;
	} while ((ret == -EINVAL || ret == -ERANGE) && value < normal);
	if (ret)
		return false;

	lever->normal = most < normal ? normal : BQ_UNKNOWN;
	lever->asked = most;
	lever->got = bq_controls_read(ctl, lever->psp);
	return lever->got <= most;
}

/* charge_type and status mostly read as what the charger is doing, not as what was written. */
static int bq_controls_on_value(struct bq_controls *ctl, const struct bq_switch *by)
{
	int value = bq_controls_read(ctl, by->psp);

	if (by->psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR ? bq_known(value) :
	    by->psp == POWER_SUPPLY_PROP_CHARGE_TYPE && value > POWER_SUPPLY_CHARGE_TYPE_FAST)
		return value;
	return by->on;
}

/* Returns whether a switch has done it. With @again it is written even if it was before. */
bool bq_controls_stop(struct bq_controls *ctl, bool discharge, bool again)
{
	const struct bq_switch *by;
	unsigned int i;
	int off, on;

	for_each_set_bit(i, &ctl->switches, ARRAY_SIZE(bq_switches)) {
		by = &bq_switches[i];
		if (ctl->off_by && ctl->off_by != by)
			continue;
		off = by->off;
		if (discharge && ctl->may_discharge &&
		    by->psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR)
			off = POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE;
		if (ctl->off_by && ctl->off_value == off && !again)
			return true;

		on = ctl->off_by ? ctl->on_value : bq_controls_on_value(ctl, by);
		if (bq_controls_write(ctl, by->psp, off))
			continue;
		ctl->off_by = by;
		ctl->off_value = off;
		ctl->on_value = on;
		return true;
	}
	return false;
}

static void bq_controls_resume(struct bq_controls *ctl)
{
	const struct bq_switch *by = ctl->off_by;
	int ret;

	if (!by)
		return;
	ret = bq_controls_write(ctl, by->psp, ctl->on_value);
	if (ret == -EINVAL && by->psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		ret = bq_controls_write(ctl, by->psp, POWER_SUPPLY_CHARGE_TYPE_STANDARD);
	if (!ret)
		ctl->off_by = NULL;
}

/* Let it charge within @ua and @uv. @restart turns it off and on, even if we never stopped it. */
void bq_controls_allow(struct bq_controls *ctl, int ua, int uv, bool restart)
{
	int lowered_uv = bq_known(ctl->uv.normal) ? ctl->uv.got : BQ_UNKNOWN;
	/* A charge that ended at a lower voltage goes on only if it is started anew. */
	bool ended = bq_known(lowered_uv) &&
		     bq_controls_read(ctl, POWER_SUPPLY_PROP_STATUS) == POWER_SUPPLY_STATUS_FULL;

	bq_controls_limit(ctl, &ctl->uv, uv);
	ended = ended && ctl->uv.got > lowered_uv;
	if ((restart || ended) && !bq_controls_stop(ctl, false, false) && ended)
		bq_controls_limit(ctl, &ctl->ua, 0);
	bq_controls_limit(ctl, &ctl->ua, ua);
	bq_controls_resume(ctl);
}

/*
 * A driver that caches its registers does not notice that its chip was reset to
 * the defaults, and drops a write that changes nothing. So each control is moved
 * and put back. A current of 0 can only be moved up, to @harmless_ua.
 */
void bq_controls_reprogram(struct bq_controls *ctl, int harmless_ua)
{
	int ua = ctl->ua.writable ? bq_controls_read(ctl, ctl->ua.psp) : BQ_UNKNOWN;
	int uv = ctl->uv.writable ? bq_controls_read(ctl, ctl->uv.psp) : BQ_UNKNOWN;

	if (bq_known(uv) && !bq_controls_write(ctl, ctl->uv.psp, uv - BQ_CONTROLS_NUDGE_UV))
		bq_controls_write(ctl, ctl->uv.psp, uv);
	if (bq_known(ua) && !bq_controls_write(ctl, ctl->ua.psp, ua ? ua / 2 : harmless_ua))
		bq_controls_write(ctl, ctl->ua.psp, ua);
	if (ctl->off_by && !bq_controls_write(ctl, ctl->off_by->psp, ctl->on_value))
		bq_controls_write(ctl, ctl->off_by->psp, ctl->off_value);
}

static struct bq_lever bq_lever_of(struct bq_partners *chargers, unsigned int i,
				   enum power_supply_property psp)
{
	return (struct bq_lever) {
		.psp = psp,
		.writable = bq_partner_can_set(chargers, i, psp),
		.normal = BQ_UNKNOWN,
	};
}

/* Returns whether the charger in slot @i offers a way to stop a charge. */
bool bq_controls_survey(struct bq_controls *ctl, struct bq_partners *chargers, unsigned int i)
{
	unsigned int n;

	for (n = 0; n < ARRAY_SIZE(bq_switches); n++)
		if (bq_partner_can_set(chargers, i, bq_switches[n].psp))
			__set_bit(n, &ctl->switches);
	ctl->may_discharge =
		bq_partner_can_set(chargers, i, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR) &&
		bq_partner_behaviours(chargers, i) & BQ_FORCE_DISCHARGE;
	ctl->ua = bq_lever_of(chargers, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT);
	ctl->uv = bq_lever_of(chargers, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE);
	return ctl->switches || ctl->ua.writable;
}
