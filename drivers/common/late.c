// SPDX-License-Identifier: GPL-2.0-only
/* Tries again and again to reach a chip that has not answered at probe. */

#include <linux/export.h>

#include "late.h"
#include "pace.h"

/* With the lock held. */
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

/* The chip has shown a sign of life, so the next try comes at once, if there is to be one. */
void bq_late_hurry(struct bq_late *late)
{
	spin_lock(&late->lock);
	if (late->delay_ms)
		mod_delayed_work(system_freezable_wq, &late->work, 0);
	spin_unlock(&late->lock);
}
EXPORT_SYMBOL_GPL(bq_late_hurry);

/* Waits for a try that is under way, so the caller must hold no lock that a try takes. */
void bq_late_stop(struct bq_late *late)
{
	spin_lock(&late->lock);
	late->delay_ms = 0;
	spin_unlock(&late->lock);
	cancel_delayed_work_sync(&late->work);
}
EXPORT_SYMBOL_GPL(bq_late_stop);
