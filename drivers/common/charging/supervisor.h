/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: Charging
 *
 * Each charger embeds a supervisor (supervisor.c). It follows the batteries that
 * the charger feeds, whoever's drivers they have, and reports their state to the
 * charger's driver; batteries.c keeps the record of each, also while its gauge is
 * silent or missing. The driver adds its own limits and what users have asked
 * for, calls bq_supervisor_decide(), and makes its chip match the decision.
 *
 * A charger of another driver that feeds one of our batteries gets its supervisor
 * from foreign.c. controls.c writes the decision to its standard properties, as far
 * as its row in profiles.c allows. A battery of another driver gets its thresholds
 * from thresholds.c.
 *
 * The decision itself is made by policy.c, which is pure. It has two forms: the
 * one that a running host enforces, and the one that is left in the chip when the
 * host may stop. Only if users ask does wake.c wake a sleeping system to look.
 */
#ifndef BQ_SUPERVISOR_H
#define BQ_SUPERVISOR_H

#include <linux/alarmtimer.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../graph/graph.h"
#include "policy.h"
#include "thresholds.h"

/**
 * struct bq_battery_record - what is kept of a battery
 * @report: for the policy; its id is 0 while the record is free
 * @node: its gauge's, or NULL
 * @cell: that node's battery node
 * @extension: its thresholds, if it has none of its own
 * @silent_at: boot time at which the gauge fell silent or went missing, or 0
 * @slot: its gauge's among the partners, while that is bound
 * @had_temp: it has given a temperature
 * @logged_missing: the log says that it is missing
 * @logged_no_temp: the log says that it has no thermometer
 */
struct bq_battery_record {
	struct bq_report report;
	struct fwnode_handle *node;
	struct bq_cell cell;
	struct bq_extension extension;
	ktime_t silent_at;
	unsigned int slot;
	bool had_temp;
	bool logged_missing;
	bool logged_no_temp;
};

/**
 * struct bq_wake - the periodic wake-up
 * @interval_s: wake_interval; 0 for none
 * @armed: @alarm is set
 * @alarm: wakes the system
 * @source: keeps it awake for a look at the batteries
 */
struct bq_wake {
	unsigned int interval_s;
	bool armed;
	struct alarm alarm;
	struct wakeup_source *source;
};

/**
 * struct bq_supervisor - embedded in a charger's driver data
 * @dev: the charger
 * @cell: its battery node
 * @report: called with no lock of the driver held, whenever a battery may have
 *	changed, and at the decision's pace while the charger is online. The driver
 *	stores the reports in its policy input, calls bq_supervisor_decide() and
 *	applies the outcome.
 * @decided: the input of the last decision; guarded by the driver's lock
 * @pace: as of that decision
 * @thresholds: for batteries that have none
 * @gather_lock: guards the five members below
 * @host: what the system is about to do, as far as its notifiers tell
 * @lends_thresholds: a battery could not be given @thresholds; the charger has to show them
 * @records: of the batteries, with gaps
 * @last_id: that of the newest record
 * @gathered_at: boot time at which all batteries were last read
 * @stopped: no more reports may be made
 * @stale: the next report has to be read whole
 * @due: jiffies at which @work is to run
 * @lock: guards @stopped, @stale and @due
 * @batteries: those whose gauges are bound
 * @work: gathers the reports
 * @wake: the periodic wake-up
 * @pm: for a last report before a sleep, and a first one after it
 * @reboot: for a last report while the gauges still work
 * @node: in the list of those whose records may hold a node of an overlay
 */
struct bq_supervisor {
	struct device *dev;
	const struct bq_cell *cell;
	void (*report)(struct bq_supervisor *sup, const struct bq_reports *reports);
	struct bq_policy_input decided;
	enum bq_pace pace;
	struct bq_thresholds thresholds;
	struct mutex gather_lock; /* see above */
	enum bq_host host;
	bool lends_thresholds;
	struct bq_battery_record records[BQ_MAX_BATTERIES];
	unsigned int last_id;
	ktime_t gathered_at;
	bool stopped;
	bool stale;
	unsigned long due;
	spinlock_t lock; /* see above */
	struct bq_partners batteries;
	struct delayed_work work;
	struct bq_wake wake;
	struct notifier_block pm;
	struct notifier_block reboot;
	struct list_head node;
};

/*
 * Before the first decision, with @report set. Fills @in with @cell's limits and
 * the gauges that the board describes, all of them missing so far. @name is that of
 * the charger's supply.
 */
int devm_bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, const char *name,
			    const struct bq_cell *cell, struct bq_policy_input *in);
/* Once the charger's supply is registered. No report comes after the devres are gone. */
int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *charger);

/*
 * With the driver's lock held: if @in has changed, replace @decision and trace it.
 * A force-discharge in @in->behaviour that has to end is set back to auto.
 */
void bq_supervisor_decide(struct bq_supervisor *sup, struct bq_policy_input *in,
			  struct bq_decision *decision);

void bq_supervisors_forget_gone(void);

/* For a charger that shows the thresholds itself. */
int bq_supervisor_set_threshold(struct bq_supervisor *sup, enum power_supply_property psp,
				int value);

/* In a suspend callback: whether the system will be woken to look at the batteries. */
static inline bool bq_supervisor_will_wake(const struct bq_supervisor *sup)
{
	return sup->wake.armed;
}

/* In a shutdown callback: what the system is about to do. */
static inline enum bq_host bq_shutdown_host(void)
{
	return system_state == SYSTEM_RESTART ? BQ_HOST_LEAVING : BQ_HOST_OFF;
}

/* For the charger's attributes charge_limit_reason and wake_interval. */
static inline enum bq_reason bq_shown_reason(enum bq_reason reason, bool online)
{
	/* Without input nothing is held back. */
	return online ? reason : BQ_REASON_NONE;
}

const char *bq_reason_name(enum bq_reason reason);
ssize_t bq_wake_interval_show(struct bq_wake *wake, char *buf);
int bq_wake_interval_store(struct bq_wake *wake, const char *buf);

#endif
