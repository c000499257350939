/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: Charging
 *
 * Every charger has one supervisor (supervisor.c). It owns the policy's input, the
 * decision and the state of the host. A charger's driver gives it a &struct bq_charger_info
 * and a &struct bq_charger_ops. The supervisor takes the same steps for every change:
 *
 * 1. watch.c looks at the batteries that the charger feeds, whoever's drivers they
 *    have, and batteries.c turns their properties into reports.
 * 2. The charger's read() returns the status of its chip.
 * 3. policy.c, which is pure, makes a decision from those reports, that status, the
 *    charger's limits and what users have asked for.
 * 4. The charger's apply() makes its chip match the decision.
 *
 * A decision has two forms: the one that a running host enforces, and the one that is
 * left in the chip when the host may stop. wake.c wakes a sleeping system for a look,
 * but only if users ask for that.
 *
 * intake.c counts the charge that the cell takes, to tell a slow charge from an endless one.
 * thermistor.c checks a thermistor that the board declares. verdict.c tells users and
 * batteries what has been decided.
 *
 * attrs.c has the properties and attributes that all our chargers share, and safeguards.c
 * tells users what protects the cell. extension.c gives thresholds to another driver's
 * battery, and foreign/ gives a supervisor to another driver's charger.
 */
#ifndef BQ_SUPERVISOR_H
#define BQ_SUPERVISOR_H

#include <linux/notifier.h>
#include <linux/power_supply.h>
#include <linux/ratelimit.h>

#include "../settings.h"
#include "intake.h"
#include "safeguards.h"
#include "thermistor.h"
#include "verdict.h"
#include "wake.h"
#include "watch.h"

struct bq_supervisor;

/**
 * struct bq_charger_status - what a charger's read() has found
 * @online: there is input power
 * @status: POWER_SUPPLY_STATUS_*
 * @gauge_wakes: a battery that runs down would wake a sleeping system
 * @least_ua: the least current that the charger can go to for a zone just now, or 0 for its least
 * @least_uv: the same for the voltage
 * @thermistor: as &bq_thermistor.health
 * @restarted: a plug or a user has cleared the safety timer's fault since the last read
 * @uncounted_ms: the safety timer has expired, and has run this long while nobody counted
 * @uncounted_ua: the current that the charger was set to during @uncounted_ms
 * @unknown_past: the safety timer has expired after an unknown number of periods
 */
struct bq_charger_status {
	bool online;
	int status;
	bool gauge_wakes;
	int least_ua;
	int least_uv;
	int thermistor;
	bool restarted;
	unsigned int uncounted_ms;
	int uncounted_ua;
	bool unknown_past;
};

/**
 * struct bq_charger_ops - a charger's hardware
 * @read: reads the chip and fills in @status, which starts zeroed. It writes nothing.
 * @apply: makes the chip match the decision. @read_error is what @read has just returned.
 * @is_current: optional; whether the chip is known to match the decision, so that
 *	@read and @apply can be left out
 * @announce: needed with @is_current; tells users of a decision that needed no @apply
 * @reason: optional; why the charge is limited, for a chip that has reasons of its own
 * @follows_notifiers: the charger has no callbacks of ours for suspend and shutdown,
 *	so the supervisor takes the host's state from the kernel's notifiers
 *
 * All are called with the supervisor's lock held. None may ask for another decision.
 */
struct bq_charger_ops {
	int (*read)(struct bq_supervisor *sup, struct bq_charger_status *status);
	int (*apply)(struct bq_supervisor *sup, int read_error);
	bool (*is_current)(struct bq_supervisor *sup);
	void (*announce)(struct bq_supervisor *sup);
	enum bq_reason (*reason)(struct bq_supervisor *sup);
	bool follows_notifiers;
};

/**
 * struct bq_supervisor - embedded in a charger's driver data
 * @dev: the charger; set by its driver, like @info, @ops and @lock
 * @info: what the charger is
 * @ops: the charger's hardware
 * @lock: the driver's lock, which also guards @psy, @input, @decision, @intake and @decided
 * @psy: the charger's supply, while events may be sent; the supply's driver data is this struct
 * @input: everything that the decision rests on
 * @decision: what the policy allows
 * @desc: the description of @psy, which the driver fills in
 * @hidden_props: the number of thresholds that follow the listed properties of @desc.
 *	The charger shows the thresholds once a battery needs them.
 * @parallel_chargers: how many chargers share the battery node while there is no gauge
 * @has_looked: the batteries have been looked at since probe
 * @logged_hold: the reason of the hold whose beginning the log has been told of, if any
 * @hold_log: limits the rate of the lines about holds
 * @logged_no_temp: the log says that there are zones, but no thermometer
 * @hibernating: the system is between the start and the end of a hibernation
 * @suspending: the system is between the start and the end of a sleep
 * @owes_event: the charger has changed while @suspending
 * @pm: tells of a sleep while the gauges still work, and of its end
 * @reboot: tells of a reboot or a power-off while the gauges still work
 * @wake: the periodic wake-up
 * @intake: the charge that the cell has taken
 * @intake_at: boot time up to which @intake has been counted
 * @thermistor: whether the thermistor of @info is relied on
 * @node: in the list of verdict.c
 * @decided: @input as it was for @decision
 * @watch: looks at the batteries
 */
struct bq_supervisor {
	struct device *dev;
	const struct bq_charger_info *info;
	const struct bq_charger_ops *ops;
	struct mutex *lock; /* See above. */
	struct power_supply *psy;
	struct bq_policy_input input;
	struct bq_decision decision;
	struct power_supply_desc desc;
	unsigned int hidden_props;
	unsigned int parallel_chargers;
	bool has_looked;
	enum bq_reason logged_hold;
	struct ratelimit_state hold_log;
	bool logged_no_temp;
	bool hibernating;
	bool suspending;
	bool owes_event;
	struct notifier_block pm;
	struct notifier_block reboot;
	struct bq_wake wake;
	struct bq_intake intake;
	ktime_t intake_at;
	struct bq_thermistor thermistor;
	struct list_head node;
	struct bq_policy_input decided;
	struct bq_watch watch;
};

/* supervisor.c: the life cycle, without the lock */
void bq_charger_info_init(struct bq_charger_info *info, const struct bq_cell *cell);
int devm_bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell);
int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *psy);

/*
 * A foreign charger's device belongs to another driver, so its supervisor cannot use devres.
 * Such a supervisor calls these functions in place of devm_bq_supervisor_init() and
 * devm_bq_supervisor_start().
 */
void bq_supervisor_init(struct bq_supervisor *sup, const struct bq_cell *cell,
			enum bq_partner_role role);
void bq_supervisor_start(struct bq_supervisor *sup);
void bq_supervisor_stop(struct bq_supervisor *sup);
void bq_supervisor_release(struct bq_supervisor *sup);

/* supervisor.c: with the lock held */
int bq_supervisor_sync(struct bq_supervisor *sup);
int bq_supervisor_update(struct bq_supervisor *sup);
int bq_supervisor_change(struct bq_supervisor *sup, int *setting, int value);
int bq_supervisor_set_host(struct bq_supervisor *sup, enum bq_host host);

/* The host's state for a driver's suspend callback. A forced discharge never goes unwatched. */
static inline enum bq_host bq_suspend_host(const struct bq_supervisor *sup)
{
	return sup->wake.armed && !sup->decision.discharge ? BQ_HOST_DOZING : BQ_HOST_ASLEEP;
}

/*
 * The host's state for a driver's shutdown callback. A halt counts as a power-off, because
 * the kernel halts instead on a board that has no power-off handler.
 */
static inline enum bq_host bq_shutdown_host(void)
{
	return system_state == SYSTEM_RESTART ? BQ_HOST_LEAVING : BQ_HOST_OFF;
}

/*
 * Sends an event for the charger, with the lock held. During a suspend, the event is put off
 * until the resume.
 */
static inline void bq_supervisor_notify(struct bq_supervisor *sup)
{
	sup->owes_event = sup->suspending;
	if (sup->psy && !sup->suspending)
		power_supply_changed(sup->psy);
}

/* attrs.c */
extern const struct attribute_group bq_supervisor_group;
int bq_supervisor_get(struct bq_supervisor *sup, enum power_supply_property psp);
int bq_supervisor_set_threshold(struct bq_supervisor *sup, enum power_supply_property psp,
				int value);
int bq_supervisor_set_behaviour(struct bq_supervisor *sup, int behaviour);
int bq_supervisor_set_limit(struct bq_supervisor *sup, enum power_supply_property psp, int value);
void bq_supervisor_set_cooling(struct bq_supervisor *sup, unsigned int state);
void bq_supervisor_keep_settings(struct bq_supervisor *sup, struct bq_settings *settings);
bool bq_supervisor_take_settings(struct bq_supervisor *sup, struct bq_settings *settings);

/* For a charger's attributes, which are given the supply's device. */
static inline struct bq_supervisor *bq_supervisor_from_dev(struct device *psy_dev)
{
	return power_supply_get_drvdata(dev_get_drvdata(psy_dev));
}

/* The reason that users see. Without input power no charge is limited, so there is no reason. */
static inline enum bq_reason bq_supervisor_reason(struct bq_supervisor *sup)
{
	if (!sup->input.online)
		return BQ_REASON_NONE;
	return sup->ops->reason ? sup->ops->reason(sup) : sup->decision.reason;
}

#endif
