// SPDX-License-Identifier: GPL-2.0-only
/* Gives another driver's charger a supervisor, and checks that the charger obeys it. */

#include <linux/delay.h>
#include <linux/list.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "controls.h"
#include "foreign.h"
#include "internal.h"

static bool control_other_chargers = true;
module_param(control_other_chargers, bool, 0444);
MODULE_PARM_DESC(control_other_chargers, "Stop and limit other drivers' chargers (default: Y)");

/* The rescue setting, where the battery node gives no pre-charge current. */
#define BQ_FOREIGN_RESCUE_UA		120000
#define BQ_FOREIGN_RESCUE_UV		3856000
/* A write commonly shows in the charger's status after the first time, and surely after both. */
#define BQ_FOREIGN_SETTLE_MS		1000
#define BQ_FOREIGN_STATUS_MS		5000
/* The time that a chip takes to start or stop, and that the core takes for an event. */
#define BQ_FOREIGN_CHIP_MS		300
#define BQ_FOREIGN_EVENT_MS		100
/* A gauge's average current has followed a write after this time. */
#define BQ_FOREIGN_AVERAGE_MS		120000
/* A plug may start a charger again, so a stop has this many tries. */
#define BQ_FOREIGN_STOP_TRIES		3
#define BQ_FOREIGN_WRITE_TRIES		3
/* More than the errors of a charger and a gauge together. */
#define BQ_FOREIGN_TOLERANCE_PERCENT	25
#define BQ_FOREIGN_TOLERANCE_UA		50000

/**
 * struct bq_foreign - one such charger; the supervisor's reports serialise all but @node and @users
 * @node: in the list of all
 * @users: the number of batteries that it feeds
 * @cell: its battery node
 * @sup: its supervisor
 * @in: what the policy is given
 * @decision: what the policy allows
 * @controls: its properties
 * @status: its status at the last report
 * @failed_stops: how often in a row it has been found charging after a stop
 * @measured_at: the time of the last readings that were compared with its settings
 * @holding: the last report has told it to stop
 * @seen_online: it has had input power since it came
 * @settling: the last report has written to it
 * @warned_of_stop: the log says that it cannot be stopped
 * @warned_of_current: the log says that it gives more current than it is set to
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
	unsigned int failed_stops;
	ktime_t measured_at;
	bool holding;
	bool seen_online;
	bool settling;
	bool warned_of_stop;
	bool warned_of_current;
};

static LIST_HEAD(bq_foreign_list);
static DEFINE_MUTEX(bq_foreign_lock);

static int bq_foreign_read(struct bq_foreign *foreign, enum power_supply_property psp)
{
	return bq_partner_get(&foreign->sup.batteries, BQ_SELF, psp);
}

static bool bq_foreign_unwritten_for(const struct bq_foreign *foreign, unsigned int ms)
{
	return ktime_ms_delta(ktime_get_boottime(), foreign->controls.written_at) >= ms;
}

/* Brings the current and the voltage as near to @setting as the profile allows. */
static void bq_foreign_limit(struct bq_foreign *foreign, const struct bq_setting *setting)
{
	const struct bq_ceiling *ceiling = &foreign->decision.ceiling;
	struct bq_controls *ctl = &foreign->controls;
	int ua = ceiling->current_ua, uv = ceiling->voltage_uv;
	int min_ua = ctl->profile->min_ua;

	if (setting->mode != BQ_MODE_OFF) {
		if (ctl->ua.lowering == BQ_LOWER_FREELY)
			ua = setting->current_ua;
		if (ctl->uv.lowering == BQ_LOWER_FREELY)
			uv = setting->voltage_uv;
	} else if (!ctl->switched_off && ctl->ua.lowering == BQ_LOWER_FREELY) {
		/* Without a switch, a hold is the least current that the charger has. */
		ua = 0;
		if (ctl->profile->zero_stops)
			min_ua = 0;
	}
	bq_controls_limit(ctl, &ctl->uv, max(uv, ctl->profile->min_uv));
	bq_controls_limit(ctl, &ctl->ua, max(ua, min_ua));
}

static void bq_foreign_hold(struct bq_foreign *foreign)
{
	const struct bq_setting off = { .mode = BQ_MODE_OFF };

	bq_controls_switch_off(&foreign->controls, foreign->decision.discharge);
	bq_foreign_limit(foreign, &off);
}

static void bq_foreign_allow(struct bq_foreign *foreign, int status)
{
	const struct bq_setting *setting = &foreign->decision.setting;
	struct bq_controls *ctl = &foreign->controls;

	/* A charge that has ended at a lower voltage goes on only if it is started anew. */
	if (status == POWER_SUPPLY_STATUS_FULL && bq_limit_is_lowered(&ctl->uv) &&
	    ctl->uv.lowering == BQ_LOWER_FREELY && setting->voltage_uv > ctl->uv.asked)
		bq_foreign_hold(foreign);

	bq_foreign_limit(foreign, setting);
	bq_controls_switch_on(ctl);
}

/* A driver that we know is tried for ever. An unknown one's switch may mean something else. */
static void bq_foreign_stop_failed(struct bq_foreign *foreign)
{
	struct bq_controls *ctl = &foreign->controls;

	if (ctl->switched_off && !bq_controls_are_known(ctl)) {
		bq_controls_drop_switch(ctl);
		foreign->failed_stops = 0;
		if (ctl->switches)
			return;
	}
	if (!foreign->warned_of_stop)
		dev_warn(ctl->dev, "cannot be stopped from charging (%s)\n",
			 bq_reason_name(foreign->decision.reason));
	foreign->warned_of_stop = true;
}

/* Checks a held charger by its own properties. */
static void bq_foreign_check_stop(struct bq_foreign *foreign, int status)
{
	struct bq_controls *ctl = &foreign->controls;

	if (status != POWER_SUPPLY_STATUS_CHARGING &&
	    (!ctl->switched_off || bq_controls_switch_reads_off(ctl))) {
		foreign->failed_stops = 0;
		return;
	}
	if (!bq_controls_can_stop(ctl)) {
		bq_foreign_stop_failed(foreign);
		return;
	}
	if (!bq_foreign_unwritten_for(foreign, BQ_FOREIGN_STATUS_MS))
		return;

	if (++foreign->failed_stops >= BQ_FOREIGN_STOP_TRIES)
		bq_foreign_stop_failed(foreign);
	bq_controls_doubt(ctl);
}

/* The current into the batteries, or BQ_UNKNOWN if that says nothing about this charger now. */
static int bq_foreign_measure(struct bq_foreign *foreign)
{
	const struct bq_reports *reports = &foreign->in.batteries;
	int ua, sum_ua = 0;
	unsigned int i;

	if (!foreign->in.online || !reports->count || reports->of[0].chargers > 1 ||
	    !bq_foreign_unwritten_for(foreign, BQ_FOREIGN_AVERAGE_MS))
		return BQ_UNKNOWN;
	/* Just after a whole reading the gauges still have it, so this costs no traffic. */
	if (foreign->measured_at == foreign->sup.gathered_at)
		return BQ_UNKNOWN;
	foreign->measured_at = foreign->sup.gathered_at;

	for (i = 0; i < BQ_MAX_PARTNERS; i++) {
		ua = bq_partner_get(&foreign->sup.batteries, i, POWER_SUPPLY_PROP_CURRENT_AVG);
		sum_ua += max(ua, 0);
	}
	return sum_ua;
}

static bool bq_current_exceeds(int measured_ua, int set_ua)
{
	return measured_ua - BQ_FOREIGN_TOLERANCE_UA - set_ua >
	       set_ua / 100 * BQ_FOREIGN_TOLERANCE_PERCENT;
}

/* Checks the charger by what the gauges measure. */
static void bq_foreign_check_current(struct bq_foreign *foreign)
{
	struct bq_controls *ctl = &foreign->controls;
	int ua = bq_foreign_measure(foreign);

	if (!bq_known(ua))
		return;
	if (ctl->switched_off) {
		if (foreign->holding && bq_current_exceeds(ua, 0))
			bq_foreign_stop_failed(foreign);
		return;
	}
	if (!bq_limit_is_lowered(&ctl->ua) || !bq_current_exceeds(ua, ctl->ua.last))
		return;

	if (!bq_controls_are_known(ctl) && bq_current_exceeds(ua, ctl->ua.normal)) {
		bq_controls_drop_limit(ctl, &ctl->ua, "has raised the current");
		return;
	}
	if (!foreign->warned_of_current)
		dev_warn(ctl->dev, "is set to %d uA, but the gauge measures %d\n", ctl->ua.last,
			 ua);
	foreign->warned_of_current = true;
	bq_controls_doubt(ctl);
}

static void bq_foreign_apply(struct bq_foreign *foreign, int status)
{
	bool hold = foreign->decision.setting.mode == BQ_MODE_OFF;
	unsigned int tries = BQ_FOREIGN_WRITE_TRIES;

	if (!foreign->seen_online && foreign->in.online &&
	    status == POWER_SUPPLY_STATUS_NOT_CHARGING)
		bq_controls_adopt_stop(&foreign->controls);
	foreign->seen_online |= foreign->in.online;

	if (hold && foreign->holding)
		bq_foreign_check_stop(foreign, status);
	else
		foreign->failed_stops = 0;
	if (hold == foreign->holding)
		bq_foreign_check_current(foreign);
	foreign->holding = hold;

	do {
		if (hold)
			bq_foreign_hold(foreign);
		else
			bq_foreign_allow(foreign, status);
	} while (bq_controls_in_doubt(&foreign->controls) && --tries);
}

/*
 * A driver that notices a new status sends an event, for which the core reads the chip.
 * That has to be over before the bus is suspended.
 */
static void bq_foreign_settle_for_sleep(struct bq_foreign *foreign)
{
	msleep(BQ_FOREIGN_CHIP_MS);
	bq_foreign_read(foreign, POWER_SUPPLY_PROP_STATUS);
	msleep(BQ_FOREIGN_EVENT_MS);
}

static void bq_foreign_report(struct bq_supervisor *sup, const struct bq_reports *reports)
{
	struct bq_foreign *foreign = container_of(sup, struct bq_foreign, sup);
	int online = bq_foreign_read(foreign, POWER_SUPPLY_PROP_ONLINE);
	int status = bq_foreign_read(foreign, POWER_SUPPLY_PROP_STATUS);
	ktime_t written_at = foreign->controls.written_at;
	enum bq_reason reason = foreign->decision.reason;
	u8 behaviours = bq_foreign_behaviours(foreign);
	bool written;

	/* Nothing that is written now would last. */
	if (sup->host == BQ_HOST_ASLEEP && foreign->controls.profile->resets_in_sleep)
		return;

	foreign->in.host = sup->host;
	foreign->in.online = bq_known(online) ? online : status != POWER_SUPPLY_STATUS_DISCHARGING;
	foreign->in.charging = status == POWER_SUPPLY_STATUS_CHARGING;
	foreign->in.batteries = *reports;
	bq_supervisor_decide(sup, &foreign->in, &foreign->decision);
	if (foreign->decision.reason == BQ_REASON_BATTERY_LIMIT &&
	    foreign->decision.reason != reason)
		dev_warn(sup->dev, "its least current or voltage is above the battery's limit, or its share of that%s\n",
			 behaviours ? "; not charging" : "");
	bq_foreign_apply(foreign, status);

	written = foreign->controls.written_at != written_at;
	if (written && sup->host == BQ_HOST_ASLEEP)
		bq_foreign_settle_for_sleep(foreign);
	if (sup->host != BQ_HOST_RUNNING)
		return;

	/* Few drivers send an event when a write has stopped or started the charge. */
	if (status != foreign->status || behaviours != bq_foreign_behaviours(foreign))
		bq_partner_announce(&sup->batteries, BQ_SELF);
	foreign->status = status;

	if (written && !foreign->settling)
		bq_supervisor_queue(sup, BQ_FOREIGN_SETTLE_MS);
	else if (bq_controls_in_doubt(&foreign->controls))
		bq_supervisor_queue(sup, BQ_FOREIGN_STATUS_MS);
	foreign->settling = written;
}

/* Tells the policy what this charger can be set to. */
static void bq_foreign_describe(struct bq_foreign *foreign)
{
	const struct bq_controls *ctl = &foreign->controls;
	struct bq_policy_input *in = &foreign->in;

	in->forgets = true;
	in->fixed_voltage = ctl->uv.lowering != BQ_LOWER_FREELY;
	in->no_rescue = ctl->ua.lowering != BQ_LOWER_FREELY ||
			ctl->profile->min_ua > BQ_FOREIGN_RESCUE_UA;
	in->min_ua = max(ctl->profile->min_ua, 1);
	in->min_uv = max(ctl->profile->min_uv, 1);
	in->limits.max_ua = bq_lower(in->limits.max_ua, INT_MAX);
	in->limits.max_uv = bq_lower(in->limits.max_uv, INT_MAX);
	in->rescue_uv = BQ_FOREIGN_RESCUE_UV;
	if (!bq_known(in->precharge_ua))
		in->precharge_ua = BQ_FOREIGN_RESCUE_UA;
}

/* Says once what does not hold on this charger. The battery tells of one that cannot be stopped. */
static void bq_foreign_log_gaps(struct bq_foreign *foreign)
{
	const struct bq_controls *ctl = &foreign->controls;

	if (ctl->ua.lowering == BQ_LOWER_NEVER || ctl->uv.lowering == BQ_LOWER_NEVER)
		dev_info(ctl->dev, "its %s cannot be lowered; set it for the cell in the charger's own node\n",
			 ctl->uv.lowering != BQ_LOWER_NEVER ? "current" :
			 ctl->ua.lowering != BQ_LOWER_NEVER ? "voltage" : "current and voltage");
	if (!bq_controls_can_stop(ctl))
		return;

	if (ctl->profile->resets_in_sleep)
		dev_warn(ctl->dev, "its driver resets it in suspend; no limit of the battery holds while the system sleeps\n");
	else if (foreign->in.fixed_voltage)
		dev_info(ctl->dev, "thresholds hold only while the system is awake\n");
}

static bool bq_foreign_has_controls(const struct bq_controls *ctl)
{
	return ctl->switches || ctl->ua.lowering != BQ_LOWER_NEVER ||
	       ctl->uv.lowering != BQ_LOWER_NEVER;
}

static void bq_foreign_free(struct bq_foreign *foreign)
{
	bq_supervisor_release(&foreign->sup);
	bq_cell_release(&foreign->cell);
	put_device(foreign->sup.dev);
	kfree(foreign);
}

static struct bq_foreign *bq_foreign_create(struct bq_partners *chargers, unsigned int i)
{
	struct bq_foreign *foreign;
	struct device *dev;

	dev = bq_partner_device(chargers, i);
	if (!dev)
		return NULL;
	foreign = kzalloc(sizeof(*foreign), GFP_KERNEL);
	if (!foreign) {
		put_device(dev);
		return NULL;
	}

	bq_cell_read(dev, dev_fwnode(dev), &foreign->cell);
	bq_supervisor_init(&foreign->sup, dev, BQ_OUR_BATTERIES, &foreign->cell, &foreign->in);
	foreign->sup.report = bq_foreign_report;
	if (bq_partners_watch_for(&foreign->sup.batteries, chargers, i))
		goto free;

	/* A supply of which nothing is known and nothing can be written may be a mere port. */
	bq_controls_init(&foreign->controls, dev, &foreign->sup.batteries);
	if (!bq_controls_are_known(&foreign->controls) &&
	    !bq_foreign_has_controls(&foreign->controls))
		goto stop_watching;

	bq_foreign_describe(foreign);
	bq_foreign_log_gaps(foreign);
	bq_supervisor_start(&foreign->sup);
	list_add(&foreign->node, &bq_foreign_list);
	return foreign;

stop_watching:
	bq_partners_stop(&foreign->sup.batteries);
free:
	bq_foreign_free(foreign);
	return NULL;
}

static void bq_foreign_destroy(struct bq_foreign *foreign)
{
	struct bq_controls *ctl = &foreign->controls;
	unsigned int tries = BQ_FOREIGN_WRITE_TRIES;

	list_del(&foreign->node);
	bq_supervisor_stop(&foreign->sup);
	do {
		bq_controls_limit(ctl, &ctl->uv, INT_MAX);
		bq_controls_limit(ctl, &ctl->ua, INT_MAX);
		bq_controls_switch_on(ctl);
	} while (bq_controls_in_doubt(ctl) && --tries);
	if (bq_controls_in_doubt(ctl) && bq_partner_present(ctl->set, BQ_SELF))
		dev_warn(ctl->dev, "cannot restore its settings; bind its driver again\n");

	bq_partners_stop(&foreign->sup.batteries);
	bq_foreign_free(foreign);
}

/* Whether users let us control other drivers' chargers at all. */
bool bq_foreign_enabled(void)
{
	return control_other_chargers;
}

/* Whether @foreign is still that of the charger in slot @i. */
bool bq_foreign_is(struct bq_foreign *foreign, struct bq_partners *chargers, unsigned int i)
{
	return bq_partner_is_self_of(chargers, i, &foreign->sup.batteries);
}

/* Has the supply in slot @i supervised. Returns NULL if it is not known to be a charger. */
struct bq_foreign *bq_foreign_get(struct bq_partners *chargers, unsigned int i)
{
	struct bq_foreign *foreign = NULL, *other;

	mutex_lock(&bq_foreign_lock);
	list_for_each_entry(other, &bq_foreign_list, node)
		if (bq_foreign_is(other, chargers, i))
			foreign = other;
	if (!foreign)
		foreign = bq_foreign_create(chargers, i);
	if (foreign)
		foreign->users++;
	mutex_unlock(&bq_foreign_lock);
	return foreign;
}

/* The last user undoes all that was done to the charger. @foreign may be NULL. */
void bq_foreign_put(struct bq_foreign *foreign)
{
	mutex_lock(&bq_foreign_lock);
	if (foreign && !--foreign->users)
		bq_foreign_destroy(foreign);
	mutex_unlock(&bq_foreign_lock);
}

/* The charger may have changed without an event. */
void bq_foreign_kick(struct bq_foreign *foreign)
{
	bq_supervisor_queue(&foreign->sup, 0);
}

/* A mask of the values of charge_behaviour that the charger can carry out; 0 without a stop. */
u8 bq_foreign_behaviours(const struct bq_foreign *foreign)
{
	if (!bq_controls_can_stop(&foreign->controls))
		return 0;
	if (!foreign->controls.may_discharge)
		return BQ_CHARGE_BEHAVIOURS & ~BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);
	return BQ_CHARGE_BEHAVIOURS;
}
