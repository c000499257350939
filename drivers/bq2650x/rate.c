// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pure: the current, from the slope of NAC.
 *
 * A slope is off by up to one count and one update period. The shortest window
 * keeps the period's share near 2 %; a small current gets a longer window, to
 * keep the count's share down as well.
 */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rate.h"

#define BQ2650X_WINDOW_MS	90000
#define BQ2650X_SPACING_MS	15000
#define BQ2650X_ENOUGH_COUNTS	32
/* How long a value outlives NAC's ability to count. */
#define BQ2650X_HOLD_MS		120000
#define BQ2650X_LEAK_DIVISOR	512
#define BQ2650X_HOUR_MS		3600000
/* The converter's range is 100 mV; this leaves room for its gain and clock. */
#define BQ2650X_RATE_MAX	36000

#define BQ2650X_DIRECTION	(BQ2650X_FLAG_CHGS | BQ2650X_FLAG_NOACT)
/* The chip rewrites NAC as it sets one of these. */
#define BQ2650X_REWRITES	(BQ2650X_FLAG_IMIN | BQ2650X_FLAG_CI | BQ2650X_FLAG_EDV1 | \
				 BQ2650X_FLAG_EDVF)

void bq2650x_rate_restart(struct bq2650x_rate *rate)
{
	*rate = (struct bq2650x_rate){ .value = BQ_UNKNOWN };
}

void bq2650x_rate_rebase(struct bq2650x_rate *rate)
{
	rate->count = 0;
}

bool bq2650x_rate_is_jump(const struct bq2650x_rate *rate, const struct bq2650x_regs *regs, u32 ms)
{
	u64 most = (u64)(ms - rate->last.ms + BQ2650X_PERIOD_MS) * BQ2650X_RATE_MAX;
	int step = regs->nac - rate->last.nac;

	if (!rate->started)
		return false;
	if (regs->lmd != rate->lmd || regs->flags & ~rate->flags & BQ2650X_REWRITES)
		return true;
	if ((u64)abs(step) * BQ2650X_HOUR_MS > most)
		return true;
	return regs->flags & BQ2650X_FLAG_CHGS ? step < 0 : step > 0;
}

/*
 * Whether the last step of NAC is the known current plus the NAC/512 that the chip
 * takes off for self-discharge. A load that only looks like that does so twice running.
 */
static bool bq2650x_rate_is_leak(const struct bq2650x_rate *rate, const struct bq2650x_regs *regs,
				 u32 ms)
{
	int load = bq_known(rate->value) ? -rate->value : 0;
	int used = div_s64((s64)load * (ms - rate->last.ms), BQ2650X_HOUR_MS);
	int slack = 1 + used / 8 + load / (BQ2650X_HOUR_MS / BQ2650X_PERIOD_MS);
	int leak = rate->last.nac / BQ2650X_LEAK_DIVISOR;

	if (!rate->started || rate->leaked || regs->flags & BQ2650X_FLAG_CHGS ||
	    (rate->falling && !bq_known(rate->value)))
		return false;
	return 2 * slack < leak && abs(rate->last.nac - regs->nac - used - leak) <= slack;
}

/* NAC stops at its ends, and may wait at LMD/16 for EDV1, while the current goes on. */
static bool bq2650x_rate_is_pinned(const struct bq2650x_regs *regs)
{
	if (regs->flags & BQ2650X_FLAG_CHGS)
		return regs->nac >= regs->lmd;
	return !regs->nac || (regs->flags & BQ2650X_FLAG_VDQ && regs->nac == regs->lmd / 16);
}

static int bq2650x_rate_slope(const struct bq2650x_rate *rate)
{
	u32 first_ms = 0, span_ms = 0;
	int first = 0, counts = 0;
	unsigned int i;

	for (i = 0; i < rate->count && abs(counts) < BQ2650X_ENOUGH_COUNTS; i++) {
		int step = rate->last.nac - rate->history[i].nac;
		u32 age = rate->last.ms - rate->history[i].ms;

		if (age < BQ2650X_WINDOW_MS)
			continue;
		if (!first_ms) {
			first_ms = age;
			first = step;
		}
		/* More than rounding away from the shortest window: that was another load. */
		if (abs((s64)step * first_ms - (s64)first * age) > (s64)age + first_ms)
			break;
		span_ms = age;
		counts = step;
	}
	return span_ms ? div64_s64((s64)counts * BQ2650X_HOUR_MS, span_ms) : BQ_UNKNOWN;
}

static void bq2650x_rate_remember(struct bq2650x_rate *rate)
{
	if (rate->count && rate->last.ms - rate->history[0].ms < BQ2650X_SPACING_MS)
		return;
	memmove(rate->history + 1, rate->history, sizeof(rate->history) - sizeof(rate->last));
	rate->history[0] = rate->last;
	rate->count = min_t(unsigned int, rate->count + 1, BQ2650X_RATE_SAMPLES);
}

unsigned int bq2650x_rate_add(struct bq2650x_rate *rate, const struct bq2650x_regs *regs, u32 ms)
{
	bool leaked = bq2650x_rate_is_leak(rate, regs, ms);
	int slope;

	if ((regs->flags ^ rate->flags) & BQ2650X_DIRECTION)
		bq2650x_rate_restart(rate);
	else if (leaked || bq2650x_rate_is_jump(rate, regs, ms))
		bq2650x_rate_rebase(rate);
	else if (rate->count && regs->nac < rate->last.nac)
		rate->falling = true;

	/* It was a load after all, so the value from before it no longer holds. */
	if (rate->leaked && !rate->value && regs->nac < rate->last.nac)
		rate->value = BQ_UNKNOWN;
	rate->leaked = leaked;
	rate->started = true;
	rate->last = (struct bq2650x_sample){ .ms = ms, .nac = regs->nac };
	rate->lmd = regs->lmd;
	rate->flags = regs->flags;

	if (regs->flags & BQ2650X_FLAG_NOACT) {
		rate->value = 0;
		return 0;
	}
	if (bq2650x_rate_is_pinned(regs)) {
		bq2650x_rate_rebase(rate);
		if (ms - rate->value_ms > BQ2650X_HOLD_MS)
			rate->value = BQ_UNKNOWN;
		return 0;
	}

	slope = bq2650x_rate_slope(rate);
	if (bq_known(slope)) {
		rate->value = slope;
		rate->value_ms = ms;
	}
	bq2650x_rate_remember(rate);
	if (bq_known(rate->value))
		return 0;
	return BQ2650X_WINDOW_MS - (ms - rate->history[rate->count - 1].ms);
}

/* NOACT can be half an hour late, so only a falling NAC proves a discharge. */
enum bq_flow bq2650x_rate_flow(const struct bq2650x_rate *rate)
{
	if (rate->flags & BQ2650X_FLAG_CHGS)
		return BQ_FLOW_CHARGING;
	if (bq_known(rate->value) ? rate->value < 0 : rate->falling)
		return BQ_FLOW_DISCHARGING;
	return BQ_FLOW_IDLE;
}
