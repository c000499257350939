// SPDX-License-Identifier: GPL-2.0-only
/* Finds the supervisor of a battery's charger, and tells what that supervisor has decided. */

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "supervisor.h"

/* The supervisors that have been started. bq_supervisors_lock is taken before their locks. */
static LIST_HEAD(bq_supervisors);
static DEFINE_MUTEX(bq_supervisors_lock);

void bq_verdicts_add(struct bq_supervisor *sup)
{
	mutex_lock(&bq_supervisors_lock);
	list_add(&sup->node, &bq_supervisors);
	mutex_unlock(&bq_supervisors_lock);
}

void bq_verdicts_remove(struct bq_supervisor *sup)
{
	mutex_lock(&bq_supervisors_lock);
	list_del(&sup->node);
	mutex_unlock(&bq_supervisors_lock);
}

struct bq_verdict bq_supervisor_verdict(struct bq_supervisor *sup)
{
	struct bq_verdict verdict;

	mutex_lock(sup->lock);
	verdict.reason = bq_supervisor_reason(sup);
	verdict.zone = sup->decision.zone;
	verdict.cut_short = sup->decision.cut_short;
	mutex_unlock(sup->lock);
	return verdict;
}

/* The verdict for the supply in slot @i of @chargers. It has no reason without a supervisor. */
struct bq_verdict bq_charger_verdict(struct bq_partners *chargers, unsigned int i)
{
	struct bq_verdict verdict = { .reason = BQ_REASON_NONE };
	struct bq_supervisor *sup;

	mutex_lock(&bq_supervisors_lock);
	list_for_each_entry(sup, &bq_supervisors, node)
		if (bq_partner_owns_set(chargers, i, &sup->watch.batteries.partners))
			verdict = bq_supervisor_verdict(sup);
	mutex_unlock(&bq_supervisors_lock);
	return verdict;
}

/* Prints charge_limit_reason. A zone is named by its row, which keeps the reason one word. */
ssize_t bq_verdict_emit(char *buf, const struct bq_verdict *verdict)
{
	const char *name = bq_reason_name(verdict->reason);
	const struct bq_zone *zone = &verdict->zone;

	if (verdict->reason != BQ_REASON_ZONE)
		return sysfs_emit(buf, "%s\n", name);
	return sysfs_emit(buf, "%s:%d,%d,%d,%d\n", name, zone->from / 10, zone->to / 10,
			  zone->max_ua, zone->max_uv);
}
