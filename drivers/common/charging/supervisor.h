/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: Charging
 *
 * Each charger embeds a supervisor. It follows the battery that the charger
 * feeds, whoever's driver that has, and reports its state to the charger's
 * driver. The driver adds its own limits and what users have asked for, calls
 * bq_supervisor_decide(), and makes its chip match the decision.
 *
 * The decision itself is made by policy.c, which is pure.
 */
#ifndef BQ_SUPERVISOR_H
#define BQ_SUPERVISOR_H

#include <linux/alarmtimer.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../graph/graph.h"
#include "policy.h"

/**
 * struct bq_supervisor - embedded in a charger's driver data
 * @dev: the charger
 * @report: called with no lock held, whenever the battery may have changed and
 *	every 10 s while the charger is online. The driver stores the report in
 *	its policy input, calls bq_supervisor_decide() and applies the outcome.
 * @decided: the input of the last decision
 * @online: as of the last decision
 * @charging: the last decision allowed charging
 * @full: the battery was full at the last report
 * @linked: a gauge was bound at the last report
 * @armed: @alarm is set
 * @has_temp: that gauge has given a temperature
 * @temp_min: the operating range in that gauge's battery node
 * @temp_max: likewise
 * @silent_at: boot time at which it fell silent, or 0
 * @stopped: no more work may be queued
 * @lock: guards @stopped
 * @batteries: the gauge
 * @work: gathers a report
 * @alarm: wakes a system that sleeps on external power
 * @pm: arms @alarm
 */
struct bq_supervisor {
	struct device *dev;
	void (*report)(struct bq_supervisor *sup, const struct bq_report *report);
	struct bq_policy_input decided;
	bool online;
	bool charging;
	bool full;
	bool linked;
	bool armed;
	bool has_temp;
	int temp_min;
	int temp_max;
	ktime_t silent_at;
	bool stopped;
	spinlock_t lock; /* see above */
	struct bq_partners batteries;
	struct delayed_work work;
	struct alarm alarm;
	struct notifier_block pm;
};

/* Before the first decision. Fills @in for a charger with @cell's limits and no gauge. */
void bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, const struct bq_cell *cell,
			struct bq_policy_input *in,
			void (*report)(struct bq_supervisor *sup, const struct bq_report *report));
/* Once the charger's supply is registered. No report comes after the devres are gone. */
int devm_bq_supervisor_start(struct bq_supervisor *sup, struct power_supply *charger);

/*
 * With the driver's lock held: if @in has changed, replace @decision and trace it.
 * A force-discharge in @in->behaviour that has to end is set back to auto.
 */
void bq_supervisor_decide(struct bq_supervisor *sup, struct bq_policy_input *in,
			  struct bq_decision *decision);

/* In a suspend callback: whether the supervisor will wake the system to look at the battery. */
static inline bool bq_supervisor_will_wake(const struct bq_supervisor *sup)
{
	return sup->armed;
}

/* The word for the charger's charge_limit_reason attribute. */
const char *bq_reason_name(enum bq_reason reason);

#endif
