// SPDX-License-Identifier: GPL-2.0-only
/* Looks at a charger's batteries, after each event and at the pace that the policy asks for. */

#include <linux/module.h>
#include <linux/of.h>

#include "../supply.h"
#include "watch.h"

/* bq_watches_lock is taken before &bq_watch.lock. */
static LIST_HEAD(bq_watches);
static DEFINE_MUTEX(bq_watches_lock);

/* Schedules a look in @ms, unless a look is already due sooner. */
static void bq_watch_queue(struct bq_watch *watch, unsigned int ms, bool read_all)
{
	unsigned long delay = msecs_to_jiffies(ms);

	spin_lock(&watch->work_lock);
	if (read_all)
		watch->read_all = true;
	if (!watch->stopped &&
	    (!delayed_work_pending(&watch->work) || time_before(jiffies + delay, watch->due))) {
		watch->due = jiffies + delay;
		mod_delayed_work(system_freezable_wq, &watch->work, delay);
	}
	spin_unlock(&watch->work_lock);
}

/* Schedules a look at all properties within @ms. Does not sleep, but is not for interrupts. */
void bq_watch_look_in(struct bq_watch *watch, unsigned int ms)
{
	bq_watch_queue(watch, ms, true);
}

void bq_watch_set_pace(struct bq_watch *watch, enum bq_pace pace)
{
	/* At a pace below BQ_PACE_WATCH the reports may be minutes old, so look at once. */
	if (pace > watch->pace && watch->pace < BQ_PACE_WATCH)
		bq_watch_look_in(watch, 0);
	WRITE_ONCE(watch->pace, pace);
}

static void bq_watch_run(struct bq_watch *watch, bool read_all)
{
	bool waiting = false;
	unsigned int ms;

	mutex_lock(&watch->lock);
	if (READ_ONCE(watch->stopped))
		goto unlock;

	/* At BQ_PACE_WATCH only the temperature is read, and the rest once a minute. */
	if (READ_ONCE(watch->pace) != BQ_PACE_WATCH || bq_elapsed(watch->read_at, BQ_SLOW_MS))
		read_all = true;
	if (read_all || !bq_batteries_read_temps(&watch->batteries)) {
		watch->read_at = ktime_get_boottime();
		waiting = bq_batteries_read(&watch->batteries);
	}
	watch->looked(watch);

	ms = bq_batteries_interval(READ_ONCE(watch->pace), waiting);
	if (ms)
		bq_watch_queue(watch, ms, waiting);
unlock:
	mutex_unlock(&watch->lock);
}

/* Looks at all properties of the batteries now. The caller must not hold a driver's lock. */
void bq_watch_look(struct bq_watch *watch)
{
	bq_watch_run(watch, true);
}

static void bq_watch_work(struct work_struct *work)
{
	struct bq_watch *watch = container_of(work, struct bq_watch, work.work);
	bool read_all;

	spin_lock(&watch->work_lock);
	read_all = watch->read_all;
	watch->read_all = false;
	spin_unlock(&watch->work_lock);

	bq_watch_run(watch, read_all);
}

/* A battery has come, gone or sent an event. */
static void bq_watch_battery_changed(struct bq_partners *partners)
{
	bq_watch_look_in(container_of(partners, struct bq_watch, batteries.partners), 0);
}

static void bq_watch_set_stopped(struct bq_watch *watch, bool stopped)
{
	spin_lock(&watch->work_lock);
	WRITE_ONCE(watch->stopped, stopped);
	spin_unlock(&watch->work_lock);
}

/* Call this only once @watch->batteries.partners is being followed. */
void bq_watch_start(struct bq_watch *watch)
{
	bq_watch_set_stopped(watch, false);
	bq_watch_look_in(watch, 0);
}

/* Call this before the partners are stopped, or a last look would find no batteries. */
void bq_watch_stop(struct bq_watch *watch)
{
	bq_watch_set_stopped(watch, true);
	cancel_delayed_work_sync(&watch->work);

	mutex_lock(&watch->lock);
	bq_batteries_unextend(&watch->batteries);
	mutex_unlock(&watch->lock);
}

/* Sets up the watch of the charger @dev with the battery node @cell. The caller sets @looked. */
void bq_watch_init(struct bq_watch *watch, struct device *dev, const struct bq_cell *cell,
		   enum bq_partner_role role)
{
	watch->stopped = true;
	mutex_init(&watch->lock);
	spin_lock_init(&watch->work_lock);
	INIT_DELAYED_WORK(&watch->work, bq_watch_work);

	watch->batteries.dev = dev;
	watch->batteries.cell = cell;
	watch->batteries.control = BQ_CHARGE_CONTROL_NONE;
	bq_partners_init(&watch->batteries.partners, role, bq_watch_battery_changed);

	if (IS_ENABLED(CONFIG_OF_DYNAMIC)) {
		mutex_lock(&bq_watches_lock);
		list_add(&watch->node, &bq_watches);
		mutex_unlock(&bq_watches_lock);
	}
}

void bq_watch_release(struct bq_watch *watch)
{
	if (IS_ENABLED(CONFIG_OF_DYNAMIC)) {
		mutex_lock(&bq_watches_lock);
		list_del(&watch->node);
		mutex_unlock(&bq_watches_lock);
	}
	bq_batteries_release(&watch->batteries);
}

#ifdef CONFIG_OF_DYNAMIC
/*
 * Drops the references to nodes that have left the tree. An overlay that is being removed
 * checks for leaked references as soon as this notifier has returned.
 */
static int bq_watch_tree_changed(struct notifier_block *nb, unsigned long action, void *data)
{
	struct bq_watch *watch;

	mutex_lock(&bq_watches_lock);
	list_for_each_entry(watch, &bq_watches, node) {
		mutex_lock(&watch->lock);
		if (bq_batteries_forget_gone(&watch->batteries))
			bq_watch_look_in(watch, 0);
		mutex_unlock(&watch->lock);
	}
	mutex_unlock(&bq_watches_lock);
	return NOTIFY_OK;
}

/*
 * One notifier serves all chargers. A charger may be unbound from within this notifier
 * chain, where unregistering a notifier of its own would deadlock.
 */
static struct notifier_block bq_watch_tree_notifier = { .notifier_call = bq_watch_tree_changed };

static int __init bq_watch_module_init(void)
{
	return of_reconfig_notifier_register(&bq_watch_tree_notifier);
}
module_init(bq_watch_module_init);

static void __exit bq_watch_module_exit(void)
{
	of_reconfig_notifier_unregister(&bq_watch_tree_notifier);
}
module_exit(bq_watch_module_exit);
#endif
