/* SPDX-License-Identifier: GPL-2.0-only */
/* The pair of charge thresholds, wherever it is shown. */
#ifndef BQ_THRESHOLDS_H
#define BQ_THRESHOLDS_H

#include <linux/power_supply.h>

/**
 * struct bq_thresholds - needs no lock
 * @start: as written, so possibly above @end
 * @end: charge_control_end_threshold
 */
struct bq_thresholds {
	int start;
	int end;
};

#define BQ_THRESHOLDS_NONE ((struct bq_thresholds) { .end = 100 })

static inline bool bq_is_threshold(enum power_supply_property psp)
{
	return psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD ||
	       psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;
}

int bq_thresholds_get(const struct bq_thresholds *thresholds, enum power_supply_property psp);
int bq_thresholds_set(struct bq_thresholds *thresholds, enum power_supply_property psp, int value);

/* For another driver's battery; its data is a &struct bq_thresholds. NULL on older kernels. */
extern const struct power_supply_ext *const bq_thresholds_ext;

#endif
