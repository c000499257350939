/* SPDX-License-Identifier: GPL-2.0-only */
/* The battery node that a device's monitored-battery points at. */
#ifndef BQ_CELL_H
#define BQ_CELL_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

struct device;

/* Marks an int whose value is not known; users see -ENODATA. */
#define BQ_UNKNOWN	INT_MIN

/* At or below this a battery is low. */
#define BQ_LOW_PERCENT	15

static inline bool bq_known(int value)
{
	return value != BQ_UNKNOWN;
}

/* The lower of two limits, either of which may be unknown. */
static inline int bq_lower(int a, int b)
{
	return bq_known(a) && bq_known(b) ? min(a, b) : max(a, b);
}

/**
 * struct bq_cell - a simple-battery node; BQ_UNKNOWN for what it lacks
 * @technology: POWER_SUPPLY_TECHNOLOGY_*, lithium-ion unless the node says otherwise
 * @charge_design_uah: charge-full-design-microamp-hours
 * @energy_design_uwh: energy-full-design-microwatt-hours
 * @voltage_min_uv: voltage-min-design-microvolt
 * @voltage_max_uv: voltage-max-design-microvolt
 * @charge_ua: constant-charge-current-max-microamp
 * @charge_uv: constant-charge-voltage-max-microvolt
 * @precharge_ua: precharge-current-microamp
 * @term_ua: charge-term-current-microamp
 * @temp_min: operating-range-celsius, in tenths of a degree
 * @temp_max: likewise
 */
struct bq_cell {
	int technology;
	int charge_design_uah;
	int energy_design_uwh;
	int voltage_min_uv;
	int voltage_max_uv;
	int charge_ua;
	int charge_uv;
	int precharge_ua;
	int term_ua;
	int temp_min;
	int temp_max;
};

int bq_cell_read(struct device *dev, struct bq_cell *cell);

#endif
