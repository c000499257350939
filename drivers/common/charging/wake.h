/* SPDX-License-Identifier: GPL-2.0-only */
/* The periodic wake-up, for systems that go back to sleep by themselves. */
#ifndef BQ_WAKE_H
#define BQ_WAKE_H

#include <linux/alarmtimer.h>

/**
 * struct bq_wake - the periodic wake-up of one charger
 * @interval_s: the attribute wake_interval; 0 for no wake-up
 * @armed: @alarm is set
 * @alarm: wakes the system
 * @source: keeps the system awake for a look at the batteries
 */
struct bq_wake {
	unsigned int interval_s;
	bool armed;
	struct alarm alarm;
	struct wakeup_source *source;
};

void bq_wake_init(struct bq_wake *wake, struct device *dev);
void bq_wake_release(struct bq_wake *wake);
void bq_wake_arm(struct bq_wake *wake);
void bq_wake_disarm(struct bq_wake *wake);

#endif
