/* SPDX-License-Identifier: GPL-2.0-only */
/* Feeds a charger the state of its battery. */
#ifndef BQ_BATTERY_LINK_H
#define BQ_BATTERY_LINK_H

#include <linux/alarmtimer.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "charge_policy.h"
#include "partners.h"

/**
 * struct bq_link - embedded in a charger's driver data
 * @dev: the charger
 * @report: called with no lock held, whenever the battery may have changed and
 *	every 10 s while the charger is online. The driver stores the report in
 *	its policy input, calls bq_link_decide() and applies the outcome.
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
struct bq_link {
	struct device *dev;
	void (*report)(struct bq_link *link, const struct bq_report *report);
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
void bq_link_init(struct bq_link *link, struct device *dev, const struct bq_cell *cell,
		  struct bq_policy_input *in,
		  void (*report)(struct bq_link *link, const struct bq_report *report));
/* Once the charger's supply is registered. No report comes after the devres are gone. */
int devm_bq_link_start(struct bq_link *link, struct power_supply *charger);

/*
 * With the driver's lock held: replace @decision by the next one, and trace it.
 * A force-discharge in @in->behaviour that has to end is set back to auto.
 */
void bq_link_decide(struct bq_link *link, struct bq_policy_input *in,
		    struct bq_decision *decision);

/* In a suspend callback: whether the link will wake the system to look at the battery. */
static inline bool bq_link_will_wake(const struct bq_link *link)
{
	return link->armed;
}

/* The word for the charger's charge_limit_reason attribute. */
const char *bq_reason_name(enum bq_reason reason);

#endif
