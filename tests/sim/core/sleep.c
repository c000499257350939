// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board while the system sleeps. No code runs then, so the sleep is simulated
 * beforehand, up to the RTC's alarm. An interrupt that would wake the system sooner
 * ends that, and the alarm is moved forward to its time.
 */

#include <linux/pm.h>
#include <linux/rtc.h>

#include "core.h"

static void run_ahead(struct sim_board *board, struct rtc_device *rtc)
{
	struct timerqueue_node *next = timerqueue_getnext(&rtc->timerqueue);
	struct rtc_wkalrm alarm = { .enabled = true };
	ktime_t start = board->now, rtc_now;

	if (!next || rtc_read_time(rtc, &alarm.time))
		return;
	rtc_now = rtc_tm_to_ktime(alarm.time);

	/* The RTC counts whole seconds, and the board must not get ahead of the wake-up. */
	sim_run_until(board, start + (next->expires - rtc_now) - ktime_set(3, 0));
	if (!board->woken)
		return;
	alarm.time = rtc_ktime_to_tm(rtc_now + (board->now - start) + NSEC_PER_SEC);
	if (rtc_set_alarm(rtc, &alarm))
		dev_err(board->dev, "BREACH: cannot move the RTC's alarm\n");
}

/* Interrupts are armed for wake-up by now. */
static int board_suspend_noirq(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);
	struct rtc_device *rtc;

	sim_lock(board);
	board->asleep = true;
	sim_later_run(board, SIM_AT_SUSPEND, SIM_AT_SUSPEND);
	sim_settle(board);
	if (board->woken) {
		sim_irq_wake(board);
	} else if (IS_ENABLED(CONFIG_RTC_CLASS)) {
		rtc = rtc_class_open("rtc0");
		if (rtc) {
			run_ahead(board, rtc);
			rtc_class_close(rtc);
		}
	}
	sim_unlock(board);
	return 0;
}

static int board_resume_noirq(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev);

	sim_lock(board);
	sim_irq_wake(board);
	sim_unlock(board);
	return 0;
}

const struct dev_pm_ops sim_sleep_ops = {
	.suspend_noirq = board_suspend_noirq,
	.resume_noirq = board_resume_noirq,
};
