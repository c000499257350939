/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip does not report the current, so it is estimated from the slope of NAC. */
#ifndef BQ2650X_RATE_H
#define BQ2650X_RATE_H

#include <linux/types.h>

#include "decode.h"

#define BQ2650X_RATE_SAMPLES	24

/**
 * struct bq2650x_sample - NAC at one time
 * @ms: boot time; only differences count, so it may wrap
 * @nac: NAC, in raw counts
 */
struct bq2650x_sample {
	u32 ms;
	u16 nac;
};

/**
 * struct bq2650x_rate - the estimator
 * @value: the current in raw counts an hour, negative on discharge, or BQ_UNKNOWN
 * @value_ms: when @value was worked out
 * @started: @last, @lmd and @flags hold a reading
 * @falling: a load has lowered NAC since the last restart
 * @self_discharged: the last step of NAC was put down to self-discharge
 * @last: the latest reading
 * @lmd: LMD at the latest reading
 * @flags: FLAGS at the latest reading
 * @count: the number of samples in @history
 * @history: earlier readings, newest first, with no jump of NAC between any two
 */
struct bq2650x_rate {
	int value;
	u32 value_ms;
	bool started;
	bool falling;
	bool self_discharged;
	struct bq2650x_sample last;
	u16 lmd;
	u8 flags;
	unsigned int count;
	struct bq2650x_sample history[BQ2650X_RATE_SAMPLES];
};

/* Forget everything, because the current has changed. This also sets up a new estimator. */
void bq2650x_rate_restart(struct bq2650x_rate *rate);
/* Forget the history but keep the estimate, because NAC has jumped under the same current. */
void bq2650x_rate_rebase(struct bq2650x_rate *rate);
/* Return whether something other than the current has moved NAC since the last reading. */
bool bq2650x_rate_is_jump(const struct bq2650x_rate *rate, const struct bq2650x_regs *regs, u32 ms);
/*
 * Add a reading. Returns the time in ms until a further reading would give the first estimate,
 * or 0 if there is no such reading to wait for.
 */
unsigned int bq2650x_rate_add(struct bq2650x_rate *rate, const struct bq2650x_regs *regs, u32 ms);
enum bq_flow bq2650x_rate_flow(const struct bq2650x_rate *rate);

static inline bool bq2650x_rate_is_discharge(const struct bq2650x_rate *rate)
{
	return bq_known(rate->value) && rate->value < 0;
}

#endif
