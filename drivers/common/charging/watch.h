/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks at a charger's batteries, after each event and at the pace that the policy asks for. */
#ifndef BQ_WATCH_H
#define BQ_WATCH_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "batteries.h"

/**
 * struct bq_watch - the looks at one charger's batteries
 * @looked: called after each look, with @lock held
 * @pace: how often to look, as the last decision asks
 * @read_at: boot time at which a look last read all properties
 * @lock: serialises the looks, and guards @read_at and @batteries
 * @work_lock: guards @stopped, @read_all and @due
 * @stopped: there may be no more looks
 * @read_all: the next look has to read more than the temperatures
 * @due: the jiffies at which @work is to run
 * @work: makes the next look
 * @node: in the list of all watches, for changes of the device tree
 * @batteries: the charger's batteries, and their reports
 */
struct bq_watch {
	void (*looked)(struct bq_watch *watch);
	enum bq_pace pace;
	ktime_t read_at;
	struct mutex lock; /* See above. */
	spinlock_t work_lock; /* See above. */
	bool stopped;
	bool read_all;
	unsigned long due;
	struct delayed_work work;
	struct list_head node;
	struct bq_batteries batteries;
};

void bq_watch_init(struct bq_watch *watch, struct device *dev, const struct bq_cell *cell,
		   enum bq_partner_role role);
void bq_watch_release(struct bq_watch *watch);
void bq_watch_start(struct bq_watch *watch);
void bq_watch_stop(struct bq_watch *watch);

void bq_watch_look(struct bq_watch *watch);
void bq_watch_look_in(struct bq_watch *watch, unsigned int ms);
void bq_watch_set_pace(struct bq_watch *watch, enum bq_pace pace);

#endif
