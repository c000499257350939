// SPDX-License-Identifier: GPL-2.0-only
/* Supervises another driver's charger, through whichever standard properties it lets us write. */

#include <linux/list.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "foreign.h"
#include "internal.h"

/* The rescue setting, where the battery node gives no pre-charge current. */
#define BQ_FOREIGN_RESCUE_UA	120000
#define BQ_FOREIGN_RESCUE_UV	3856000
/* A refused value is tried again in so many steps, up to what the charger had. */
#define BQ_FOREIGN_STEPS	8
/* By then a write shows in the status. */
#define BQ_FOREIGN_SETTLE_MS	1000
/* A held charger that charges is stopped again so often; after so many tries the log says so. */
#define BQ_FOREIGN_RETRY_MS	5000
#define BQ_FOREIGN_TRIES	4
/* More than the tolerance of a charger and a gauge together. */
#define BQ_FOREIGN_SLACK_PERCENT	25
/* A step that every charger can tell from none. */
#define BQ_FOREIGN_NUDGE_UV	100000
/* By then a gauge's average current has followed a write. */
#define BQ_FOREIGN_AVERAGE_MS	120000

#define BQ_FORCE_DISCHARGE	BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE)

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
 * struct bq_foreign - one such charger; the supervisor's reports serialise all but @node and @users
 * @node: in the list of all
 * @users: the batteries that it feeds
 * @cell: its battery node
 * @sup: its supervisor
 * @in: what the policy is given
 * @decision: what it allows
 * @switches: a mask of the bq_switches that it lets us write
 * @may_discharge: its charge_behaviour takes force-discharge
 * @off_by: the switch by which we have stopped it, or NULL
 * @off_value: what was written to that
 * @on_value: what that held before
 * @ua: its charge current
 * @uv: its charge voltage
 * @status: its status at the last report
 * @defied: how often in a row it has had to be stopped again
 * @checked_at: the time of the last readings that were compared with its current
 * @written_at: when it was last written to
 * @written: this report has written to it
 * @settling: so had the one before
 * @restarted: it has been seen online, and restarted if it was off
 * @warned: the log says that it does not obey
 */
struct bq_foreign {
	struct list_head node;
	unsigned int users;
	struct bq_cell cell;
	struct bq_supervisor sup;
	struct bq_policy_input in;
	struct bq_decision decision;
	unsigned long switches;
	bool may_discharge;
	const struct bq_switch *off_by;
	int off_value;
	int on_value;
	struct bq_lever ua;
	struct bq_lever uv;
	int status;
	unsigned int defied;
	ktime_t checked_at;
	ktime_t written_at;
	bool written;
	bool settling;
	bool restarted;
	bool warned;
};

static LIST_HEAD(bq_foreigners);
static DEFINE_MUTEX(bq_foreigners_lock);

static int bq_foreign_read(struct bq_foreign *foreign, enum power_supply_property psp)
{
	return bq_partner_get(&foreign->sup.batteries, BQ_SELF, psp);
}

static int bq_foreign_write(struct bq_foreign *foreign, enum power_supply_property psp, int value)
{
	foreign->written = true;
	foreign->written_at = ktime_get_boottime();
	return bq_partner_set(&foreign->sup.batteries, BQ_SELF, psp, value);
}

static bool bq_foreign_left_alone(const struct bq_foreign *foreign, unsigned int ms)
{
	return ktime_ms_delta(ktime_get_boottime(), foreign->written_at) >= ms;
}

/* Keep @lever at or below @most, and otherwise as it was. Returns whether it is. */
static bool bq_foreign_limit(struct bq_foreign *foreign, struct bq_lever *lever, int most)
{
	int now = lever->writable ? bq_foreign_read(foreign, lever->psp) : BQ_UNKNOWN;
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
		ret = bq_foreign_write(foreign, lever->psp, value);
		value += (normal - most) / BQ_FOREIGN_STEPS + 1;
	} while ((ret == -EINVAL || ret == -ERANGE) && value < normal);
	if (ret)
		return false;

	lever->normal = most < normal ? normal : BQ_UNKNOWN;
	lever->asked = most;
	lever->got = bq_foreign_read(foreign, lever->psp);
	return lever->got <= most;
}

/*
 * A driver that caches its registers does not notice that its chip was reset to
 * the defaults, and drops a write that changes nothing. So write twice.
 */
static void bq_foreign_reprogram(struct bq_foreign *foreign)
{
	int ua = foreign->ua.writable ? bq_foreign_read(foreign, foreign->ua.psp) : BQ_UNKNOWN;
	int uv = foreign->uv.writable ? bq_foreign_read(foreign, foreign->uv.psp) : BQ_UNKNOWN;

	if (bq_known(uv) && !bq_foreign_write(foreign, foreign->uv.psp, uv - BQ_FOREIGN_NUDGE_UV))
		bq_foreign_write(foreign, foreign->uv.psp, uv);
	if (bq_known(ua) && !bq_foreign_write(foreign, foreign->ua.psp, ua / 2))
		bq_foreign_write(foreign, foreign->ua.psp, ua);
}

/* Only after a whole reading, which the gauges still have, so that this costs them no traffic. */
static void bq_foreign_check_current(struct bq_foreign *foreign)
{
	const struct bq_reports *reports = &foreign->in.batteries;
	s64 sum_ua = 0;
	unsigned int i;
	int set_ua;

	if (foreign->checked_at == foreign->sup.gathered_at ||
	    !foreign->ua.writable || !reports->count ||
	    !bq_foreign_left_alone(foreign, BQ_FOREIGN_AVERAGE_MS))
		return;
	foreign->checked_at = foreign->sup.gathered_at;
	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		sum_ua += max(bq_partner_get(&foreign->sup.batteries, i,
					     POWER_SUPPLY_PROP_CURRENT_AVG), 0);
	set_ua = bq_foreign_read(foreign, foreign->ua.psp);
	if (set_ua <= 0 || sum_ua * 100 <=
	    (s64)set_ua * max(reports->of[0].chargers, 1U) * (100 + BQ_FOREIGN_SLACK_PERCENT))
		return;
	dev_warn_ratelimited(foreign->sup.dev, "is set to %d uA, but the cell takes %lld; setting it again\n",
			     set_ua, sum_ua);
	bq_foreign_reprogram(foreign);
}

/* charge_type and status mostly read as what the charger is doing, not as what was written. */
static int bq_foreign_on_value(struct bq_foreign *foreign, const struct bq_switch *by)
{
	int value = bq_foreign_read(foreign, by->psp);

	if (by->psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR ? bq_known(value) :
	    by->psp == POWER_SUPPLY_PROP_CHARGE_TYPE && value > POWER_SUPPLY_CHARGE_TYPE_FAST)
		return value;
	return by->on;
}

/* Returns whether a switch has done it. */
static bool bq_foreign_stop(struct bq_foreign *foreign, bool discharge, bool charging)
{
	const struct bq_switch *by;
	unsigned int i;
	int off, on;

	for_each_set_bit(i, &foreign->switches, ARRAY_SIZE(bq_switches)) {
		by = &bq_switches[i];
		if (foreign->off_by && foreign->off_by != by)
			continue;
		off = by->off;
		if (discharge && foreign->may_discharge &&
		    by->psp == POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR)
			off = POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE;
		/* Once is enough, unless a plug or a watchdog has started it again. */
		if (foreign->off_by && foreign->off_value == off && !charging)
			return true;

		on = foreign->off_by ? foreign->on_value : bq_foreign_on_value(foreign, by);
		/* It is charging anyway, and its driver may take the switch for off. */
		if (foreign->off_by && foreign->defied > 1) {
			bq_foreign_reprogram(foreign);
			bq_foreign_write(foreign, by->psp, on);
		}
		if (bq_foreign_write(foreign, by->psp, off))
			continue;
		foreign->off_by = by;
		foreign->off_value = off;
		foreign->on_value = on;
		return true;
	}
	return false;
}

static void bq_foreign_resume(struct bq_foreign *foreign)
{
	const struct bq_switch *by = foreign->off_by;
	int ret;

	if (!by)
		return;
	ret = bq_foreign_write(foreign, by->psp, foreign->on_value);
	if (ret == -EINVAL && by->psp == POWER_SUPPLY_PROP_CHARGE_TYPE)
		ret = bq_foreign_write(foreign, by->psp, POWER_SUPPLY_CHARGE_TYPE_STANDARD);
	if (!ret)
		foreign->off_by = NULL;
}

static void bq_foreign_apply(struct bq_foreign *foreign, int status)
{
	const struct bq_setting *setting = &foreign->decision.setting;
	bool charging = status == POWER_SUPPLY_STATUS_CHARGING, stopped = true;
	/* A status may lag, and each write may bring an event and so another report. */
	bool again = charging && bq_foreign_left_alone(foreign, BQ_FOREIGN_RETRY_MS);

	foreign->defied = charging && foreign->off_by ? foreign->defied + again : 0;
	if (setting->mode != BQ_MODE_OFF) {
		bq_foreign_limit(foreign, &foreign->uv, setting->voltage_uv);
		bq_foreign_limit(foreign, &foreign->ua, setting->current_ua);
		/* A hold of ours that a crash has left in the chip is no business of its driver. */
		if (!foreign->restarted && status == POWER_SUPPLY_STATUS_NOT_CHARGING)
			bq_foreign_stop(foreign, false, false);
		bq_foreign_resume(foreign);
		if (charging)
			bq_foreign_check_current(foreign);
	} else {
		stopped = (bq_foreign_stop(foreign, foreign->decision.discharge, again) &&
			   foreign->defied < BQ_FOREIGN_TRIES) ||
			  bq_foreign_limit(foreign, &foreign->ua, 0);
	}
	if (!stopped && !foreign->warned && bq_partner_present(&foreign->sup.batteries, BQ_SELF)) {
		dev_warn(foreign->sup.dev, "cannot be stopped from charging (%s)\n",
			 bq_reason_name(foreign->decision.reason));
		foreign->warned = true;
	}
	foreign->restarted |= foreign->in.online;
}

static void bq_foreign_report(struct bq_supervisor *sup, const struct bq_reports *reports)
{
	struct bq_foreign *foreign = container_of(sup, struct bq_foreign, sup);
	int online = bq_foreign_read(foreign, POWER_SUPPLY_PROP_ONLINE);
	int status = bq_foreign_read(foreign, POWER_SUPPLY_PROP_STATUS);

	foreign->in.host = sup->host;
	foreign->in.online = bq_known(online) ? online : status != POWER_SUPPLY_STATUS_DISCHARGING;
	foreign->in.batteries = *reports;
	bq_supervisor_decide(sup, &foreign->in, &foreign->decision);
	foreign->written = false;
	bq_foreign_apply(foreign, status);

	/* Few drivers send an event when a write has stopped or started the charge. */
	if (sup->host != BQ_HOST_RUNNING)
		return;
	if (status != foreign->status)
		bq_partner_announce(&sup->batteries, BQ_SELF);
	foreign->status = status;
	if (foreign->written && !foreign->settling)
		bq_supervisor_queue(sup, BQ_FOREIGN_SETTLE_MS);
	foreign->settling = foreign->written;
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

/* Returns whether it offers a way to stop a charge. */
static bool bq_foreign_survey(struct bq_foreign *foreign, struct bq_partners *chargers,
			      unsigned int i)
{
	unsigned int n;

	for (n = 0; n < ARRAY_SIZE(bq_switches); n++)
		if (bq_partner_can_set(chargers, i, bq_switches[n].psp))
			__set_bit(n, &foreign->switches);
	foreign->may_discharge =
		bq_partner_can_set(chargers, i, POWER_SUPPLY_PROP_CHARGE_BEHAVIOUR) &&
		bq_partner_behaviours(chargers, i) & BQ_FORCE_DISCHARGE;
	foreign->ua = bq_lever_of(chargers, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT);
	foreign->uv = bq_lever_of(chargers, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE);
	return foreign->switches || foreign->ua.writable;
}

static void bq_foreign_free(struct bq_foreign *foreign)
{
	bq_batteries_release(&foreign->sup);
	bq_cell_release(&foreign->cell);
	put_device(foreign->sup.dev);
	kfree(foreign);
}

static struct bq_foreign *bq_foreign_create(struct bq_partners *chargers, unsigned int i)
{
	struct bq_foreign *foreign = kzalloc(sizeof(*foreign), GFP_KERNEL);
	struct bq_policy_input *in;
	struct device *dev;

	if (!foreign)
		return NULL;
	dev = bq_foreign_survey(foreign, chargers, i) ? bq_partner_device(chargers, i) : NULL;
	if (!dev) {
		kfree(foreign);
		return NULL;
	}

	/* Its range is not known: whatever it refuses is tried higher. */
	in = &foreign->in;
	bq_cell_read(dev, dev_fwnode(dev), &foreign->cell);
	bq_supervisor_init(&foreign->sup, dev, BQ_OUR_BATTERIES, &foreign->cell, in);
	foreign->sup.report = bq_foreign_report;
	in->fixed_voltage = !foreign->uv.writable;
	in->forgets = true;
	in->min_ua = 1;
	in->min_uv = 1;
	in->limits.max_ua = bq_lower(in->limits.max_ua, INT_MAX);
	in->limits.max_uv = bq_lower(in->limits.max_uv, INT_MAX);
	in->rescue_uv = BQ_FOREIGN_RESCUE_UV;
	if (!bq_known(in->precharge_ua))
		in->precharge_ua = BQ_FOREIGN_RESCUE_UA;

	if (bq_partners_watch_for(&foreign->sup.batteries, chargers, i)) {
		bq_foreign_free(foreign);
		return NULL;
	}
	bq_supervisor_start(&foreign->sup);
	list_add(&foreign->node, &bq_foreigners);
	return foreign;
}

bool bq_foreign_is(struct bq_foreign *foreign, struct bq_partners *chargers, unsigned int i)
{
	return bq_partner_is_self_of(chargers, i, &foreign->sup.batteries);
}

struct bq_foreign *bq_foreign_get(struct bq_partners *chargers, unsigned int i)
{
	struct bq_foreign *foreign = NULL, *other;

	mutex_lock(&bq_foreigners_lock);
	list_for_each_entry(other, &bq_foreigners, node)
		if (bq_foreign_is(other, chargers, i))
			foreign = other;
	if (!foreign)
		foreign = bq_foreign_create(chargers, i);
	if (foreign)
		foreign->users++;
	mutex_unlock(&bq_foreigners_lock);
	return foreign;
}

void bq_foreign_put(struct bq_foreign *foreign)
{
	mutex_lock(&bq_foreigners_lock);
	if (foreign && !--foreign->users) {
		list_del(&foreign->node);
		bq_supervisor_stop(&foreign->sup);
		bq_foreign_limit(foreign, &foreign->ua, INT_MAX);
		bq_foreign_limit(foreign, &foreign->uv, INT_MAX);
		bq_foreign_resume(foreign);
		bq_partners_stop(&foreign->sup.batteries);
		bq_foreign_free(foreign);
	}
	mutex_unlock(&bq_foreigners_lock);
}

void bq_foreign_kick(struct bq_foreign *foreign)
{
	bq_supervisor_queue(&foreign->sup, 0);
}

u8 bq_foreign_behaviours(const struct bq_foreign *foreign)
{
	return BQ_CHARGE_BEHAVIOURS & ~(foreign->may_discharge ? 0 : BQ_FORCE_DISCHARGE);
}
