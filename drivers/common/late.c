// SPDX-License-Identifier: GPL-2.0-only
/* Retries the setup of a chip that has not answered at probe, at growing intervals. */

#include <linux/export.h>

#include "late.h"
#include "pace.h"

/* Schedules the next try. The caller holds @late->lock. */
static void bq_late_queue(struct bq_late *late)
{
	late->delay_ms = bq_late_interval(late->delay_ms);
	queue_delayed_work(system_freezable_wq, &late->work, msecs_to_jiffies(late->delay_ms));
}

static void bq_late_work(struct work_struct *work)
{
	struct bq_late *late = container_of(work, struct bq_late, work.work);
	bool done = !bq_late_is_trying(late) || late->attempt(late);

	spin_lock(&late->lock);
	if (done)
		late->delay_ms = 0;
	if (late->delay_ms)
		bq_late_queue(late);
	spin_unlock(&late->lock);
}

void bq_late_init(struct bq_late *late, bool (*attempt)(struct bq_late *late))
{
	late->attempt = attempt;
	spin_lock_init(&late->lock);
	INIT_DELAYED_WORK(&late->work, bq_late_work);
}
EXPORT_SYMBOL_GPL(bq_late_init);

void bq_late_start(struct bq_late *late)
{
	spin_lock(&late->lock);
	bq_late_queue(late);
	spin_unlock(&late->lock);
}
EXPORT_SYMBOL_GPL(bq_late_start);

/*
 * Tries a late chip at once, because its interrupt shows that it is alive. Does nothing if
 * the chip has already answered.
 */
void bq_late_hurry(struct bq_late *late)
{
	spin_lock(&late->lock);
	if (late->delay_ms)
		mod_delayed_work(system_freezable_wq, &late->work, 0);
	spin_unlock(&late->lock);
}
EXPORT_SYMBOL_GPL(bq_late_hurry);

/* Ends the tries, and waits for a running try. The caller must hold no lock that @attempt takes. */
void bq_late_stop(struct bq_late *late)
{
	spin_lock(&late->lock);
	late->delay_ms = 0;
	spin_unlock(&late->lock);
	cancel_delayed_work_sync(&late->work);
}
EXPORT_SYMBOL_GPL(bq_late_stop);
