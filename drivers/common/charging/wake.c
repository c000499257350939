// SPDX-License-Identifier: GPL-2.0-only
/* The periodic wake-up, for systems that go back to sleep by themselves. */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "internal.h"

#define BQ_WAKE_MIN_S	10
#define BQ_WAKE_MAX_S	3600
/* Time to read the slowest gauge and act before the system sleeps again. */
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

ssize_t bq_wake_interval_show(struct bq_wake *wake, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wake->interval_s));
}
EXPORT_SYMBOL_GPL(bq_wake_interval_show);

int bq_wake_interval_store(struct bq_wake *wake, const char *buf)
{
	unsigned int seconds;
	int ret;

	ret = kstrtouint(buf, 10, &seconds);
	if (ret)
		return ret;
	if (seconds && (seconds < BQ_WAKE_MIN_S || seconds > BQ_WAKE_MAX_S))
		return -ERANGE;
	WRITE_ONCE(wake->interval_s, seconds);
	return 0;
}
EXPORT_SYMBOL_GPL(bq_wake_interval_store);

static void bq_wake_release(void *data)
{
	struct bq_wake *wake = data;

	alarm_cancel(&wake->alarm);
	wakeup_source_unregister(wake->source);
}

int devm_bq_wake_init(struct device *dev, struct bq_wake *wake)
{
	/* Waking the system is all that the alarm has to do. */
	alarm_init(&wake->alarm, ALARM_BOOTTIME, NULL);
	/* NULL in a kernel that cannot sleep; the calls on it accept that. */
	wake->source = wakeup_source_register(NULL, dev_name(dev));
	return devm_add_action_or_reset(dev, bq_wake_release, wake);
}
