// SPDX-License-Identifier: GPL-2.0-only
/* Gives another driver's charger a supervisor, and carries out its decisions. */

#include <linux/delay.h>
#include <linux/list.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "check.h"
#include "foreign.h"

static bool control_other_chargers = true;
module_param(control_other_chargers, bool, 0444);
MODULE_PARM_DESC(control_other_chargers, "Stop and limit other drivers' chargers (default: Y)");

/* The rescue setting. The current is used where the battery node gives no pre-charge current. */
#define BQ_FOREIGN_RESCUE_UA	120000
#define BQ_FOREIGN_RESCUE_UV	3856000
/* How long the power_supply core is given to handle an event. */
#define BQ_FOREIGN_EVENT_MS	100
#define BQ_FOREIGN_WRITE_TRIES	3

/**
 * struct bq_foreign - one charger of another driver
 * @node: in bq_foreign_list, whose lock also guards @users
 * @users: the number of our batteries that the charger feeds
 * @cell: the charger's battery node
 * @info: what the charger can be set to
 * @lock: the supervisor's lock, which guards the members below
 * @controls: the charger's properties
 * @check: the state of the checks that the charger obeys
 * @announced_status: the charger's status at the last event that we sent
 * @announced_short: &bq_decision.cut_short at that event
 * @reason: the reason of the last decision that was applied
 * @holding: the last decision was a hold
 * @written: the last sync has written a property
 * @seen_online: the charger has had input power since it was found
 * @unpowered: the last writes failed without input power, so the chip may run from its input
 * @sup: the charger's supervisor
 */
struct bq_foreign {
	struct list_head node;
	unsigned int users;
	struct bq_cell cell;
	struct bq_charger_info info;
	struct mutex lock; /* See above. */
	struct bq_controls controls;
	struct bq_check check;
	int announced_status;
	bool announced_short;
	enum bq_reason reason;
	bool holding;
	bool written;
	bool seen_online;
	bool unpowered;
	struct bq_supervisor sup;
};

static LIST_HEAD(bq_foreign_list);
static DEFINE_MUTEX(bq_foreign_list_lock);

static struct bq_partners *bq_foreign_partners(struct bq_foreign *foreign)
{
	return &foreign->sup.watch.batteries.partners;
}

/*
 * For a charger without the property online. Not charging may mean either that there is no
 * input or that the charger is switched off, so a battery's drain decides outside a hold.
 */
static bool bq_foreign_guess_online(const struct bq_foreign *foreign, int status)
{
	const struct bq_reports *batteries = &foreign->sup.input.batteries;

	if (status == POWER_SUPPLY_STATUS_DISCHARGING)
		return false;
	return status == POWER_SUPPLY_STATUS_CHARGING || status == POWER_SUPPLY_STATUS_FULL ||
	       foreign->controls.switched_off || !batteries->count ||
	       !bq_above(0, batteries->of[0].current_ua);
}

/*
 * A value that a crash could leave lowered is not lowered for a zone. The charger then suits a
 * zone only if its present setting does, which may not be known.
 */
static int bq_foreign_least_for_zone(const struct bq_limit_control *limit)
{
	if (limit->lowering == BQ_LOWER_FREELY)
		return 0;
	if (limit->lowering == BQ_LOWER_NEVER || !bq_known(limit->last))
		return INT_MAX;
	return limit->last;
}

static int bq_foreign_read(struct bq_supervisor *sup, struct bq_charger_status *status)
{
	struct bq_foreign *foreign = container_of(sup, struct bq_foreign, sup);
	struct bq_partners *set = bq_foreign_partners(foreign);
	int online = bq_partner_get(set, BQ_SELF, POWER_SUPPLY_PROP_ONLINE);

	status->status = bq_partner_get(set, BQ_SELF, POWER_SUPPLY_PROP_STATUS);
	if (!bq_known(online))
		online = bq_foreign_guess_online(foreign, status->status);
	status->online = online;
	status->least_ua = bq_foreign_least_for_zone(&foreign->controls.ua);
	status->least_uv = bq_foreign_least_for_zone(&foreign->controls.uv);
	return 0;
}

/* Brings the current and the voltage as near to @setting as the profile allows. */
static void bq_foreign_limit(struct bq_foreign *foreign, const struct bq_setting *setting)
{
	const struct bq_ceiling *ceiling = &foreign->sup.decision.ceiling;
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

	bq_controls_switch_off(&foreign->controls, foreign->sup.decision.discharge);
	bq_foreign_limit(foreign, &off);
}

static void bq_foreign_allow(struct bq_foreign *foreign)
{
	const struct bq_setting *setting = &foreign->sup.decision.setting;
	bool ended = foreign->sup.input.status == POWER_SUPPLY_STATUS_FULL;
	struct bq_controls *ctl = &foreign->controls;

	/* A charge that has ended at a lowered voltage restarts only after an off and on. */
	if (ended && bq_limit_is_lowered(&ctl->uv) &&
	    ctl->uv.lowering == BQ_LOWER_FREELY && setting->voltage_uv > ctl->uv.asked)
		bq_foreign_hold(foreign);

	bq_foreign_limit(foreign, setting);
	bq_controls_switch_on(ctl);
}

/* Checks that the charger has obeyed the last decision, and writes the new decision. */
static void bq_foreign_control(struct bq_foreign *foreign)
{
	bool hold = foreign->sup.decision.setting.mode == BQ_MODE_OFF;
	unsigned int tries = BQ_FOREIGN_WRITE_TRIES;

	if (foreign->sup.input.online && !foreign->seen_online) {
		foreign->seen_online = true;
		if (foreign->sup.input.status == POWER_SUPPLY_STATUS_NOT_CHARGING)
			bq_controls_adopt_stop(&foreign->controls);
	}

	if (hold != foreign->holding)
		foreign->check.failed_stops = 0;
	else if (hold)
		bq_check_hold(&foreign->check);
	else
		bq_check_current(&foreign->check);
	foreign->holding = hold;

	do {
		if (hold)
			bq_foreign_hold(foreign);
		else
			bq_foreign_allow(foreign);
	} while (bq_controls_in_doubt(&foreign->controls) && --tries);

	/* The chips of all listed drivers also run from the battery, and are retried. */
	foreign->unpowered = !foreign->sup.input.online &&
			     bq_controls_in_doubt(&foreign->controls) &&
			     !bq_controls_are_known(&foreign->controls);
}

/*
 * A driver that notices a new status sends an event, for which the power_supply core reads
 * the chip. Read the status now, so that the event is over before the bus is suspended.
 */
static void bq_foreign_settle_for_sleep(struct bq_foreign *foreign)
{
	struct bq_charger_status status;

	msleep(BQ_SETTLE_MS);
	bq_foreign_read(&foreign->sup, &status);
	msleep(BQ_FOREIGN_EVENT_MS);
}

/* Few drivers send an event when a write has stopped or started the charge, so we do. */
static void bq_foreign_follow_up(struct bq_foreign *foreign, bool written, bool controls_changed)
{
	if (controls_changed || foreign->sup.input.status != foreign->announced_status ||
	    foreign->sup.decision.cut_short != foreign->announced_short)
		bq_partner_announce(bq_foreign_partners(foreign), BQ_SELF);
	foreign->announced_short = foreign->sup.decision.cut_short;
	foreign->announced_status = foreign->sup.input.status;

	if (written && !foreign->written)
		bq_watch_look_in(&foreign->sup.watch, BQ_WRITTEN_MS);
	else if (bq_controls_in_doubt(&foreign->controls))
		bq_watch_look_in(&foreign->sup.watch, BQ_WATCH_MS);
	foreign->written = written;
}

/* A user or the driver may change the charger's own setting. Returns whether a floor has moved. */
static bool bq_foreign_update_floors(struct bq_foreign *foreign)
{
	struct bq_charger_info *info = &foreign->info;
	int old_ua = info->min_ua, old_uv = info->min_uv;

	info->min_ua = bq_limit_floor(&foreign->controls.ua);
	info->min_uv = bq_limit_floor(&foreign->controls.uv);
	return info->min_ua != old_ua || info->min_uv != old_uv;
}

static int bq_foreign_apply(struct bq_supervisor *sup, int read_error)
{
	struct bq_foreign *foreign = container_of(sup, struct bq_foreign, sup);
	ktime_t written_at = foreign->controls.written_at;
	u8 behaviours = bq_foreign_behaviours(foreign);
	bool written;

	/* Writes would only fail again, until a plug powers the chip. */
	if (foreign->unpowered && !sup->input.online)
		return 0;
	/* The driver is about to reset the chip, so nothing that is written now would last. */
	if (sup->input.host == BQ_HOST_ASLEEP && foreign->controls.profile->resets_in_sleep)
		return 0;

	if (sup->decision.reason == BQ_REASON_BATTERY_LIMIT &&
	    foreign->reason != BQ_REASON_BATTERY_LIMIT)
		dev_warn(sup->dev, "cannot be set below %d uA and %d uV, which is above the battery's limit or this charger's share of it%s; check the battery node\n",
			 foreign->info.min_ua, foreign->info.min_uv,
			 behaviours ? "; not charging" : "");
	foreign->reason = sup->decision.reason;

	bq_foreign_control(foreign);
	if (bq_foreign_update_floors(foreign))
		bq_watch_look_in(&sup->watch, 0);

	written = foreign->controls.written_at != written_at;
	if (sup->input.host == BQ_HOST_RUNNING)
		bq_foreign_follow_up(foreign, written,
				     behaviours != bq_foreign_behaviours(foreign));
	else if (sup->input.host == BQ_HOST_ASLEEP &&
		 (written || sup->input.status != foreign->announced_status))
		bq_foreign_settle_for_sleep(foreign);
	return 0;
}

/* Such a charger mostly has no battery node, so the limits of the gauge's are its normal ones. */
static enum bq_reason bq_foreign_reason(struct bq_supervisor *sup)
{
	const struct bq_decision *decision = &sup->decision;

	if (decision->reason == BQ_REASON_GAUGE && decision->running.mode == BQ_MODE_CHARGE &&
	    decision->running.current_ua == decision->ceiling.current_ua &&
	    decision->running.voltage_uv == decision->ceiling.voltage_uv)
		return BQ_REASON_NONE;
	return decision->reason;
}

static const struct bq_charger_ops bq_foreign_ops = {
	.read = bq_foreign_read,
	.apply = bq_foreign_apply,
	.reason = bq_foreign_reason,
	.follows_notifiers = true,
};

/* Tells the policy what this charger can be set to. */
static void bq_foreign_describe(struct bq_foreign *foreign)
{
	const struct bq_controls *ctl = &foreign->controls;
	struct bq_charger_info *info = &foreign->info;

	bq_charger_info_init(info, &foreign->cell);
	info->may_drop_hold = true;
	info->fixed_voltage = ctl->uv.lowering != BQ_LOWER_FREELY;
	info->no_rescue = ctl->ua.lowering != BQ_LOWER_FREELY ||
			  ctl->profile->min_ua > BQ_FOREIGN_RESCUE_UA;
	bq_foreign_update_floors(foreign);
	info->limits.max_ua = bq_lower(info->limits.max_ua, INT_MAX);
	info->limits.max_uv = bq_lower(info->limits.max_uv, INT_MAX);
	info->rescue_uv = BQ_FOREIGN_RESCUE_UV;
	if (!bq_known(info->precharge_ua))
		info->precharge_ua = BQ_FOREIGN_RESCUE_UA;
}

static void bq_foreign_log_fixed(const struct bq_controls *ctl,
				 const struct bq_limit_control *limit)
{
	if (limit->lowering == BQ_LOWER_NEVER)
		dev_info(ctl->dev, "%s cannot be lowered to the battery's limit; see that it suits the cell\n",
			 limit->name);
}

/* Logs the limits that this charger cannot keep. The battery logs a missing switch. */
static void bq_foreign_log_gaps(struct bq_foreign *foreign)
{
	const struct bq_controls *ctl = &foreign->controls;

	bq_foreign_log_fixed(ctl, &ctl->ua);
	bq_foreign_log_fixed(ctl, &ctl->uv);
	if (!bq_controls_can_stop(ctl))
		return;

	if (ctl->profile->resets_in_sleep)
		dev_warn(ctl->dev, "its driver resets it in suspend; no limit of the battery holds while the system sleeps\n");
	else if (foreign->info.fixed_voltage)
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

	mutex_init(&foreign->lock);
	foreign->sup.dev = dev;
	foreign->sup.info = &foreign->info;
	foreign->sup.ops = &bq_foreign_ops;
	foreign->sup.lock = &foreign->lock;
	foreign->check.sup = &foreign->sup;
	foreign->check.controls = &foreign->controls;
	bq_supervisor_init(&foreign->sup, &foreign->cell, BQ_OUR_BATTERIES);
	if (bq_partners_watch_for(bq_foreign_partners(foreign), chargers, i))
		goto free;

	/* A supply with no profile and no writable control may be a mere USB port. */
	bq_controls_init(&foreign->controls, dev, bq_foreign_partners(foreign));
	if (!bq_controls_are_known(&foreign->controls) &&
	    !bq_foreign_has_controls(&foreign->controls))
		goto stop_watching;

	bq_cell_read(dev, dev_fwnode(dev), &foreign->cell);
	bq_foreign_describe(foreign);
	bq_foreign_log_gaps(foreign);
	bq_supervisor_start(&foreign->sup);
	list_add(&foreign->node, &bq_foreign_list);
	return foreign;

stop_watching:
	bq_partners_stop(bq_foreign_partners(foreign));
free:
	bq_foreign_free(foreign);
	return NULL;
}

/* Restores @limit at an unbind, but only as far as the zone that the cell was last seen in. */
static void bq_foreign_restore(struct bq_controls *ctl, struct bq_limit_control *limit, int zone)
{
	bq_controls_limit(ctl, limit, limit->lowering == BQ_LOWER_FREELY ? zone : INT_MAX);
}

static void bq_foreign_destroy(struct bq_foreign *foreign)
{
	struct bq_controls *ctl = &foreign->controls;
	unsigned int tries = BQ_FOREIGN_WRITE_TRIES;

	list_del(&foreign->node);
	bq_supervisor_stop(&foreign->sup);
	do {
		bq_foreign_restore(ctl, &ctl->uv, foreign->sup.decision.zone_uv);
		bq_foreign_restore(ctl, &ctl->ua, foreign->sup.decision.zone_ua);
		bq_controls_switch_on(ctl);
	} while (bq_controls_in_doubt(ctl) && --tries);

	if (bq_partner_present(ctl->set, BQ_SELF)) {
		if (bq_controls_in_doubt(ctl))
			dev_warn(ctl->dev, "cannot restore its settings; bind its driver again\n");
		else if (bq_limit_is_lowered(&ctl->ua) || bq_limit_is_lowered(&ctl->uv))
			dev_warn(ctl->dev, "keeps the limits of the cell's last zone; to get the normal ones back, bind its driver again\n");
	}

	bq_partners_stop(bq_foreign_partners(foreign));
	bq_foreign_free(foreign);
}

/* Whether users let us control other drivers' chargers at all. */
bool bq_foreign_enabled(void)
{
	return control_other_chargers;
}

static bool bq_foreign_is(struct bq_foreign *foreign, struct bq_partners *chargers, unsigned int i)
{
	return bq_partner_owns_set(chargers, i, bq_foreign_partners(foreign));
}

static struct bq_foreign *bq_foreign_get(struct bq_partners *chargers, unsigned int i)
{
	struct bq_foreign *foreign = NULL, *other;

	mutex_lock(&bq_foreign_list_lock);
	list_for_each_entry(other, &bq_foreign_list, node)
		if (bq_foreign_is(other, chargers, i))
			foreign = other;
	if (!foreign)
		foreign = bq_foreign_create(chargers, i);
	if (foreign)
		foreign->users++;
	mutex_unlock(&bq_foreign_list_lock);
	return foreign;
}

/* The last user undoes what was done to the charger, but for a zone. @foreign may be NULL. */
void bq_foreign_put(struct bq_foreign *foreign)
{
	mutex_lock(&bq_foreign_list_lock);
	if (foreign && !--foreign->users)
		bq_foreign_destroy(foreign);
	mutex_unlock(&bq_foreign_list_lock);
}

/**
 * bq_foreign_follow() - keep the supply in one slot of a battery's chargers supervised
 * @foreign: what the last call for this slot has returned, or NULL
 * @chargers: the battery's chargers, of which any may have come, changed or gone
 * @i: the slot
 *
 * Return: the handle that replaces @foreign. It is NULL if the slot is empty, or if its
 * supply is ours, must be left alone, or is not known to be a charger.
 */
struct bq_foreign *bq_foreign_follow(struct bq_foreign *foreign, struct bq_partners *chargers,
				     unsigned int i)
{
	if (foreign && bq_foreign_is(foreign, chargers, i)) {
		/* The charger may have changed without an event. */
		bq_watch_look_in(&foreign->sup.watch, 0);
		return foreign;
	}

	bq_foreign_put(foreign);
	if (!control_other_chargers || bq_partner_is_ours(chargers, i) ||
	    bq_partner_is_battery(chargers, i))
		return NULL;
	return bq_foreign_get(chargers, i);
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

/* The safeguards that the charger's driver does not allow, or that have failed. */
static unsigned long bq_foreign_lacking(const struct bq_foreign *foreign)
{
	const struct bq_ceiling *ceiling = &foreign->sup.decision.ceiling;
	const struct bq_controls *ctl = &foreign->controls;
	bool can_stop = bq_controls_can_stop(ctl);
	unsigned long lacking = 0;

	/* A limit that is below the charger's least setting can be kept only by a stop. */
	if (ctl->ua.lowering == BQ_LOWER_NEVER ||
	    (!can_stop && ceiling->current_ua < foreign->info.min_ua))
		lacking |= BIT(BQ_SAFEGUARD_CURRENT);
	if (ctl->uv.lowering == BQ_LOWER_NEVER ||
	    (!can_stop && ceiling->voltage_uv < foreign->info.min_uv))
		lacking |= BIT(BQ_SAFEGUARD_VOLTAGE);
	if (!can_stop)
		lacking |= BIT(BQ_SAFEGUARD_STOP);
	if (!bq_controls_are_known(ctl) || ctl->profile->resets_in_sleep)
		lacking |= BIT(BQ_SAFEGUARD_SLEEP);
	if (!bq_controls_are_known(ctl) || ctl->profile->resets_at_off)
		lacking |= BIT(BQ_SAFEGUARD_OFF);
	return lacking;
}

/* The safeguards common to a battery's foreign @chargers, or 0 without such a charger. */
unsigned long bq_foreign_safeguards(struct bq_partners *chargers)
{
	unsigned long safeguards = ULONG_MAX;
	struct bq_foreign *foreign;
	bool found = false;
	unsigned int i;

	mutex_lock(&bq_foreign_list_lock);
	list_for_each_entry(foreign, &bq_foreign_list, node) {
		for (i = 0; i < BQ_MAX_PARTNERS; i++) {
			if (!bq_foreign_is(foreign, chargers, i))
				continue;
			found = true;
			mutex_lock(&foreign->lock);
			safeguards &= bq_safeguards(&foreign->sup);
			safeguards &= ~bq_foreign_lacking(foreign);
			mutex_unlock(&foreign->lock);
		}
	}
	mutex_unlock(&bq_foreign_list_lock);
	return found ? safeguards : 0;
}
