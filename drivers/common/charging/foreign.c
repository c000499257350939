// SPDX-License-Identifier: GPL-2.0-only
/* Gives another driver's charger a supervisor, and sees that the charger obeys it. */

#include <linux/list.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "controls.h"
#include "foreign.h"
#include "internal.h"

/* The rescue setting, where the battery node gives no pre-charge current. */
#define BQ_FOREIGN_RESCUE_UA	120000
#define BQ_FOREIGN_RESCUE_UV	3856000
/* By then a write shows in the status. */
#define BQ_FOREIGN_SETTLE_MS	1000
/* A held charger that charges is stopped again so often; after so many tries the log says so. */
#define BQ_FOREIGN_RETRY_MS	5000
#define BQ_FOREIGN_TRIES	4
/* More than the tolerance of a charger and a gauge together. */
#define BQ_FOREIGN_SLACK_PERCENT	25
/* By then a gauge's average current has followed a write. */
#define BQ_FOREIGN_AVERAGE_MS	120000

/**
 * struct bq_foreign - one such charger; the supervisor's reports serialise all but @node and @users
 * @node: in the list of all
 * @users: the batteries that it feeds
 * @cell: its battery node
 * @sup: its supervisor
 * @in: what the policy is given
 * @decision: what it allows
 * @controls: its properties
 * @status: its status at the last report
 * @defied: how often in a row it has had to be stopped again
 * @checked_at: the time of the last readings that were compared with its current
 * @settling: the last report has written to it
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
	struct bq_controls controls;
	int status;
	unsigned int defied;
	ktime_t checked_at;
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

static bool bq_foreign_left_alone(const struct bq_foreign *foreign, unsigned int ms)
{
	return ktime_ms_delta(ktime_get_boottime(), foreign->controls.written_at) >= ms;
}

static void bq_foreign_reprogram(struct bq_foreign *foreign)
{
	bq_controls_reprogram(&foreign->controls,
			      min_not_zero(foreign->decision.setting.current_ua,
					   BQ_FOREIGN_RESCUE_UA));
}

/* Only after a whole reading, which the gauges still have, so that this costs them no traffic. */
static void bq_foreign_check_current(struct bq_foreign *foreign)
{
	const struct bq_reports *reports = &foreign->in.batteries;
	s64 sum_ua = 0;
	unsigned int i;
	int set_ua;

	if (foreign->checked_at == foreign->sup.gathered_at ||
	    !foreign->controls.ua.writable || !reports->count ||
	    !bq_foreign_left_alone(foreign, BQ_FOREIGN_AVERAGE_MS))
		return;
	foreign->checked_at = foreign->sup.gathered_at;
	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		sum_ua += max(bq_partner_get(&foreign->sup.batteries, i,
					     POWER_SUPPLY_PROP_CURRENT_AVG), 0);
	set_ua = bq_foreign_read(foreign, foreign->controls.ua.psp);
	if (set_ua <= 0 || sum_ua * 100 <=
	    (s64)set_ua * max(reports->of[0].chargers, 1U) * (100 + BQ_FOREIGN_SLACK_PERCENT))
		return;
	dev_warn_ratelimited(foreign->sup.dev, "is set to %d uA, but the cell takes %lld; setting it again\n",
			     set_ua, sum_ua);
	bq_foreign_reprogram(foreign);
}

/* Returns whether the charger obeys. */
static bool bq_foreign_hold(struct bq_foreign *foreign, bool charging)
{
	struct bq_controls *ctl = &foreign->controls;
	/* A status may lag, and each write may bring an event and so another report. */
	bool again = charging && bq_foreign_left_alone(foreign, BQ_FOREIGN_RETRY_MS);

	/* A plug or a watchdog may have started it. If a second stop fails too, it was reset. */
	foreign->defied = charging && bq_controls_holding(ctl) ? foreign->defied + again : 0;
	if (again && foreign->defied > (ctl->off_by ? 1 : 0))
		bq_foreign_reprogram(foreign);

	if (!bq_controls_stop(ctl, foreign->decision.discharge, again))
		return bq_controls_limit(ctl, &ctl->ua, 0) && foreign->defied < BQ_FOREIGN_TRIES;
	return foreign->defied < BQ_FOREIGN_TRIES || bq_controls_limit(ctl, &ctl->ua, 0);
}

static void bq_foreign_allow(struct bq_foreign *foreign, int status)
{
	const struct bq_setting *setting = &foreign->decision.setting;

	foreign->defied = 0;
	/* A hold of ours that a crash has left in the chip is no business of its driver. */
	bq_controls_allow(&foreign->controls, setting->current_ua, setting->voltage_uv,
			  !foreign->restarted && status == POWER_SUPPLY_STATUS_NOT_CHARGING);
	if (status == POWER_SUPPLY_STATUS_CHARGING)
		bq_foreign_check_current(foreign);
}

static void bq_foreign_apply(struct bq_foreign *foreign, int status)
{
	if (foreign->decision.setting.mode != BQ_MODE_OFF) {
		bq_foreign_allow(foreign, status);
	} else if (!bq_foreign_hold(foreign, status == POWER_SUPPLY_STATUS_CHARGING) &&
		   !foreign->warned && bq_partner_present(&foreign->sup.batteries, BQ_SELF)) {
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
	foreign->in.charging = status == POWER_SUPPLY_STATUS_CHARGING;
	foreign->in.batteries = *reports;
	bq_supervisor_decide(sup, &foreign->in, &foreign->decision);
	foreign->controls.written = false;
	bq_foreign_apply(foreign, status);

	/* Few drivers send an event when a write has stopped or started the charge. */
	if (sup->host != BQ_HOST_RUNNING)
		return;
	if (status != foreign->status)
		bq_partner_announce(&sup->batteries, BQ_SELF);
	foreign->status = status;
	if (foreign->controls.written && !foreign->settling)
		bq_supervisor_queue(sup, BQ_FOREIGN_SETTLE_MS);
	foreign->settling = foreign->controls.written;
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
	dev = bq_controls_survey(&foreign->controls, chargers, i) ?
	      bq_partner_device(chargers, i) : NULL;
	if (!dev) {
		kfree(foreign);
		return NULL;
	}

	/* Its range is not known: whatever it refuses is tried higher. */
	in = &foreign->in;
	bq_cell_read(dev, dev_fwnode(dev), &foreign->cell);
	bq_supervisor_init(&foreign->sup, dev, BQ_OUR_BATTERIES, &foreign->cell, in);
	foreign->sup.report = bq_foreign_report;
	foreign->controls.set = &foreign->sup.batteries;
	in->fixed_voltage = !foreign->controls.uv.writable;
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
		bq_controls_allow(&foreign->controls, INT_MAX, INT_MAX, false);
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
	return BQ_CHARGE_BEHAVIOURS & ~(foreign->controls.may_discharge ? 0 : BQ_FORCE_DISCHARGE);
}
