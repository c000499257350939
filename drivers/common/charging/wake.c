// SPDX-License-Identifier: GPL-2.0-only
/* The periodic wake-up, for systems that go back to sleep by themselves. */

#include <linux/device.h>

#include "../compat.h"
#include "wake.h"

/* The system stays awake this long, enough to read the slowest gauge and to set the charger. */
#define BQ_AWAKE_MS	3000

void bq_wake_arm(struct bq_wake *wake)
{
	unsigned int seconds = READ_ONCE(wake->interval_s);

	wake->armed = seconds && alarmtimer_get_rtcdev();
	if (wake->armed)
		bq_alarm_start(&wake->alarm, ktime_set(seconds, 0));
}

void bq_wake_disarm(struct bq_wake *wake)
{
	if (!wake->armed)
		return;
	alarm_cancel(&wake->alarm);
	wake->armed = false;
	__pm_wakeup_event(wake->source, BQ_AWAKE_MS);
}

void bq_wake_init(struct bq_wake *wake, struct device *dev)
{
	/* Waking the system is all that the alarm has to do, so it has no function. */
	alarm_init(&wake->alarm, ALARM_BOOTTIME, NULL);
	/* Without CONFIG_PM_SLEEP the source is NULL, which the wakeup functions accept. */
	wake->source = wakeup_source_register(NULL, dev_name(dev));
}

void bq_wake_release(struct bq_wake *wake)
{
	alarm_cancel(&wake->alarm);
	wakeup_source_unregister(wake->source);
}
