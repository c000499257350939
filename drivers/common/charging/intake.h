/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The intake is the charge that a cell has taken since its present charge began, net of
 * discharge. A sound cell is full before its intake reaches 1.25 times its capacity, however
 * slowly it is charged. A cell with an inner short goes on taking charge.
 * Nothing here touches a bus, a lock or a clock.
 */
#ifndef BQ_INTAKE_H
#define BQ_INTAKE_H

#include <linux/types.h>

/**
 * struct bq_intake_count - one way to count the intake
 * @ua_ms: the charge in uA * ms, from 0 to the limit
 * @excessive: @ua_ms has reached the limit, and the cell has given back little since
 */
struct bq_intake_count {
	s64 ua_ms;
	bool excessive;
};

/**
 * struct bq_intake_rate - what flows into the cell from now on
 * @measured_ua: the current that the gauges measure, or BQ_UNKNOWN
 * @most_ua: the most that the charger can give
 * @unattended: the host sleeps, and would miss an unplug
 */
struct bq_intake_rate {
	int measured_ua;
	int most_ua;
	bool unattended;
};

/**
 * struct bq_intake - the intake of one charger's cell; starts zeroed
 * @capacity_uah: the cell's design capacity; nothing is counted while this is 0
 * @rate: applies until bq_intake_set_rate() is called again
 * @rate_age_ms: how long @rate.measured_ua has stood in for a measurement that is missing
 * @most: counts the most that the charger could have given where nothing was measured
 * @measured: counts only what was measured, since the host last slept
 * @measured_ms: the time that @measured covers
 */
struct bq_intake {
	int capacity_uah;
	struct bq_intake_rate rate;
	unsigned int rate_age_ms;
	struct bq_intake_count most;
	struct bq_intake_count measured;
	u64 measured_ms;
};

void bq_intake_restart(struct bq_intake *intake);
void bq_intake_set_rate(struct bq_intake *intake, const struct bq_intake_rate *rate);
void bq_intake_pass(struct bq_intake *intake, unsigned int ms, int now_ua);
void bq_intake_add_unmeasured(struct bq_intake *intake, int ua, unsigned int ms);
void bq_intake_assume_excessive(struct bq_intake *intake);
bool bq_intake_proves_short(const struct bq_intake *intake);

#endif
