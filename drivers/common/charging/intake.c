// SPDX-License-Identifier: GPL-2.0-only
/* Counts the charge that a cell has taken. Nothing here touches a bus, a lock or a clock. */

#include <linux/minmax.h>

#include "../cell.h"
#include "intake.h"

#define BQ_HOUR_MS		3600000
/*
 * The intake is excessive from the first of these shares of the capacity, until the intake
 * has fallen to the second share.
 */
#define BQ_INTAKE_LIMIT_PERCENT	125
#define BQ_INTAKE_AGAIN_PERCENT	115
/*
 * A sound cell is allowed to lose its capacity in this many hours. That covers self-discharge
 * and a gauge's offset, which would add up to the limit in a charge that lasts for months.
 */
#define BQ_OFFSET_HOURS		200
/*
 * A bq2650x has no current for 90 s after it has changed direction. The last measured current
 * is used for that time.
 */
#define BQ_STALE_RATE_MS	(5 * 60 * 1000)
/* A charger's own timer ends a charge within this time: 10 hours, counted at half speed. */
#define BQ_LONGEST_TIMER_MS	(20 * BQ_HOUR_MS)
/*
 * A measured intake stops a charge only after this time, so that the charger's own safety
 * timer, which works without the host, expires first.
 */
#define BQ_LONGEST_CHARGE_MS	(24 * BQ_HOUR_MS)

static void bq_intake_count(const struct bq_intake *intake, struct bq_intake_count *count, int ua,
			    unsigned int ms)
{
	s64 percent = (s64)intake->capacity_uah * (BQ_HOUR_MS / 100);
	s64 limit = percent * BQ_INTAKE_LIMIT_PERCENT;

	count->ua_ms = clamp_t(s64, count->ua_ms + (s64)ua * ms, 0, limit);
	if (limit && count->ua_ms == limit)
		count->excessive = true;
	else if (count->ua_ms <= percent * BQ_INTAKE_AGAIN_PERCENT)
		count->excessive = false;
}

static void bq_intake_restart_measured(struct bq_intake *intake)
{
	intake->measured = (struct bq_intake_count) { };
	intake->measured_ms = 0;
}

/* A new charge begins. */
void bq_intake_restart(struct bq_intake *intake)
{
	intake->most = (struct bq_intake_count) { };
	bq_intake_restart_measured(intake);
}

/* Counts @ms in which nobody has measured the current, and the charger could have given @ua. */
void bq_intake_add_unmeasured(struct bq_intake *intake, int ua, unsigned int ms)
{
	bq_intake_count(intake, &intake->most, ua, min_t(unsigned int, ms, BQ_LONGEST_TIMER_MS));
}

/* Marks the intake as excessive, for a charge whose past is not known at all. */
void bq_intake_assume_excessive(struct bq_intake *intake)
{
	bq_intake_add_unmeasured(intake, intake->capacity_uah, 2 * BQ_HOUR_MS);
}

static void bq_intake_add_measured(struct bq_intake *intake, struct bq_intake_count *count, int ua,
				   unsigned int ms)
{
	/*
	 * The allowance for self-discharge ends once the intake has reached its limit.
	 * Otherwise a shorted cell would be charged again after a mere wait.
	 */
	if (ua > 0 || !count->excessive)
		ua -= intake->capacity_uah / BQ_OFFSET_HOURS;
	bq_intake_count(intake, count, ua, ms);
}

/**
 * bq_intake_pass() - count a time at the rate that was set last
 * @intake: the intake
 * @ms: the time
 * @now_ua: the current that is measured at its end, or BQ_UNKNOWN
 */
void bq_intake_pass(struct bq_intake *intake, unsigned int ms, int now_ua)
{
	int ua = intake->rate.measured_ua;

	intake->rate_age_ms = min_t(unsigned int, intake->rate_age_ms + ms, BQ_STALE_RATE_MS);
	/* The cell may have been discharged in the sleep, and then rightly takes more. */
	if (intake->rate.unattended)
		bq_intake_restart_measured(intake);
	if (!bq_known(ua)) {
		bq_intake_add_unmeasured(intake, intake->rate.most_ua, ms);
		return;
	}

	bq_intake_add_measured(intake, &intake->most, ua, ms);
	/* A resting cell is seldom read, so a drain may have begun long before it is seen. */
	bq_intake_add_measured(intake, &intake->measured, bq_lower(ua, now_ua), ms);
	intake->measured_ms += ms;
}

void bq_intake_set_rate(struct bq_intake *intake, const struct bq_intake_rate *rate)
{
	int last_ua = intake->rate.measured_ua;

	intake->rate = *rate;
	if (rate->unattended)
		intake->rate.measured_ua = BQ_UNKNOWN;
	else if (bq_known(rate->measured_ua))
		intake->rate_age_ms = 0;
	else if (intake->rate_age_ms < BQ_STALE_RATE_MS)
		intake->rate.measured_ua = last_ua;
}

/* Whether the measurements alone show that the charge will never end. */
bool bq_intake_proves_short(const struct bq_intake *intake)
{
	return intake->measured.excessive && intake->measured_ms >= BQ_LONGEST_CHARGE_MS;
}
