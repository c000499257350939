// SPDX-License-Identifier: GPL-2.0-only
/*
 * The current, estimated from the slope of NAC. This file touches no bus, lock or clock.
 *
 * A slope is off by up to one count and one update period. Even in the shortest window, the
 * error from the period is only about 2 %. A small current gets a longer window, so that the
 * error from the count stays small too.
 */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rate.h"

/* A slope is taken over at least this time. */
#define BQ2650X_WINDOW_MS	90000
/* Samples in the history are at least this far apart. */
#define BQ2650X_SPACING_MS	15000
/* The window grows until NAC has moved by this much within it. */
#define BQ2650X_ENOUGH_COUNTS	32
/* An estimate is kept for this long after NAC has stopped at a limit. */
#define BQ2650X_HOLD_MS		120000
/* The chip books self-discharge in steps of NAC/512 (see the section on DMFSD). */
#define BQ2650X_SD_DIVISOR	512
/* EDV1 stands for a charge of LMD/16 ("Gas Gauge Operation"). */
#define BQ2650X_EDV1_DIVISOR	16
#define BQ2650X_HOUR_MS		3600000
/*
 * No current exceeds this many raw counts an hour. The input range of 100 mV is 33333
 * ("Electrical Characteristics"), and the rest allows for errors of gain and clock.
 */
#define BQ2650X_RATE_MAX	36000

#define BQ2650X_DIRECTION_FLAGS	(BQ2650X_FLAG_CHGS | BQ2650X_FLAG_NOACT)
/* The chip may rewrite NAC as it sets one of these flags. */
#define BQ2650X_JUMP_FLAGS	(BQ2650X_FLAG_IMIN | BQ2650X_FLAG_CI | BQ2650X_FLAG_EDV1 | \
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
	u32 elapsed_ms = ms - rate->last.ms + BQ2650X_PERIOD_MS;
	u8 new_flags = regs->flags & ~rate->flags;
	int step = regs->nac - rate->last.nac;

	if (!rate->started)
		return false;
	if (regs->lmd != rate->lmd || new_flags & BQ2650X_JUMP_FLAGS)
		return true;
	/* No current moves NAC faster than the chip can measure, or against its direction. */
	if ((u64)abs(step) * BQ2650X_HOUR_MS > (u64)elapsed_ms * BQ2650X_RATE_MAX)
		return true;
	if (regs->flags & BQ2650X_FLAG_CHGS)
		return step < 0;
	return step > 0;
}

/* Return whether the last step of NAC is the known load plus one step of self-discharge. */
static bool bq2650x_rate_is_self_discharge(const struct bq2650x_rate *rate,
					   const struct bq2650x_regs *regs, u32 ms)
{
	int load = bq_known(rate->value) ? -rate->value : 0;
	int used = div_s64((s64)load * (ms - rate->last.ms), BQ2650X_HOUR_MS);
	/* @used may be off by one count, plus an eighth, plus one period of the load. */
	int slack = 1 + used / 8 + load / (BQ2650X_HOUR_MS / BQ2650X_PERIOD_MS);
	int self_discharge = rate->last.nac / BQ2650X_SD_DIVISOR;
	int drop = rate->last.nac - regs->nac;

	if (!rate->started || regs->flags & BQ2650X_FLAG_CHGS)
		return false;
	/*
	 * The chip never books self-discharge in two readings in a row. A second step of that
	 * size comes from a load.
	 */
	if (rate->self_discharged)
		return false;
	/*
	 * A step of self-discharge can be recognised only if the share of the load in the drop
	 * of NAC is known, and the error of that share is under half of such a step.
	 */
	if (rate->falling && !bq_known(rate->value))
		return false;
	if (2 * slack >= self_discharge)
		return false;
	return abs(drop - used - self_discharge) <= slack;
}

/*
 * NAC stops at 0 and at LMD while the current goes on. In a learning discharge it may also wait
 * at LMD/16 for EDV1; this wait is known only from the related bq27000.
 */
static bool bq2650x_nac_is_at_limit(const struct bq2650x_regs *regs)
{
	if (regs->flags & BQ2650X_FLAG_CHGS)
		return regs->nac >= regs->lmd;
	if (!regs->nac)
		return true;
	return regs->flags & BQ2650X_FLAG_VDQ && regs->nac == regs->lmd / BQ2650X_EDV1_DIVISOR;
}

/*
 * Return the slope of NAC, the remaining charge, in raw counts an hour, or BQ_UNKNOWN if the
 * history is too short.
 */
static int bq2650x_rate_slope(const struct bq2650x_rate *rate)
{
	u32 first_ms = 0, span_ms = 0;
	int first_step = 0, counts = 0;
	unsigned int i;

	for (i = 0; i < rate->count && abs(counts) < BQ2650X_ENOUGH_COUNTS; i++) {
		int step = rate->last.nac - rate->history[i].nac;
		u32 age = rate->last.ms - rate->history[i].ms;

		if (age < BQ2650X_WINDOW_MS)
			continue;
		if (!first_ms) {
			first_ms = age;
			first_step = step;
		}
		/*
		 * Each window may be off by one count. If this window's slope differs from the
		 * shortest window's by more than those errors explain, the window reaches back
		 * to a different load, so stop. The slopes are compared cross-multiplied.
		 */
		if (abs((s64)step * first_ms - (s64)first_step * age) > (s64)age + first_ms)
			break;
		span_ms = age;
		counts = step;
	}
	if (!span_ms)
		return BQ_UNKNOWN;
	return div64_s64((s64)counts * BQ2650X_HOUR_MS, span_ms);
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
	bool self_discharged = bq2650x_rate_is_self_discharge(rate, regs, ms);
	bool jumped = self_discharged || bq2650x_rate_is_jump(rate, regs, ms);
	bool fell = rate->started && regs->nac < rate->last.nac && !jumped;
	int slope;

	if ((regs->flags ^ rate->flags) & BQ2650X_DIRECTION_FLAGS) {
		bq2650x_rate_restart(rate);
		/* A load that has begun since the last snapshot shows in NAC already. */
		rate->falling = fell && !(regs->flags & BQ2650X_DIRECTION_FLAGS);
	} else if (jumped) {
		bq2650x_rate_rebase(rate);
	} else if (rate->count && fell) {
		rate->falling = true;
	}

	/*
	 * NAC fell again after a step that was taken for self-discharge. So there is a load,
	 * and an estimate of 0 is wrong.
	 */
	if (rate->self_discharged && !rate->value && regs->nac < rate->last.nac)
		rate->value = BQ_UNKNOWN;
	rate->self_discharged = self_discharged;
	rate->started = true;
	rate->last = (struct bq2650x_sample){ .ms = ms, .nac = regs->nac };
	rate->lmd = regs->lmd;
	rate->flags = regs->flags;

	if (regs->flags & BQ2650X_FLAG_NOACT) {
		rate->value = 0;
		return 0;
	}
	if (bq2650x_nac_is_at_limit(regs)) {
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

/*
 * The chip may set NOACT half an hour after the current has stopped ("Sleep Mode"). So a clear
 * NOACT does not prove a discharge; only a falling NAC does.
 */
enum bq_flow bq2650x_rate_flow(const struct bq2650x_rate *rate)
{
	if (rate->flags & BQ2650X_FLAG_CHGS)
		return BQ_FLOW_CHARGING;
	if (bq2650x_rate_is_discharge(rate))
		return BQ_FLOW_DISCHARGING;
	if (!bq_known(rate->value) && rate->falling)
		return BQ_FLOW_DISCHARGING;
	return BQ_FLOW_IDLE;
}
