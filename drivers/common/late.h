/* SPDX-License-Identifier: GPL-2.0-only */
/* Retries the setup of a chip that has not answered at probe, at growing intervals. */
#ifndef BQ_LATE_H
#define BQ_LATE_H

#include <linux/spinlock.h>
#include <linux/workqueue.h>

/**
 * struct bq_late - the tries for one chip
 * @attempt: makes one try, with no lock held; returns true to end the tries
 * @lock: guards @delay_ms
 * @delay_ms: the wait before the next try; 0 while there are no tries
 * @work: makes the next try
 */
struct bq_late {
	bool (*attempt)(struct bq_late *late);
	spinlock_t lock; /* guards delay_ms */
	unsigned int delay_ms;
	struct delayed_work work;
};

void bq_late_init(struct bq_late *late, bool (*attempt)(struct bq_late *late));
void bq_late_start(struct bq_late *late);
void bq_late_hurry(struct bq_late *late);
void bq_late_stop(struct bq_late *late);

static inline bool bq_late_is_trying(const struct bq_late *late)
{
	return READ_ONCE(late->delay_ms);
}

#endif
