/* SPDX-License-Identifier: GPL-2.0-only */
/* The battery node that a device's monitored-battery points at. */
#ifndef BQ_CELL_H
#define BQ_CELL_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/power_supply.h>
#include <linux/types.h>

#include "zones.h"

/* Marks an int whose value is not known; users see -ENODATA. */
#define BQ_UNKNOWN	INT_MIN

/* At or below this percentage a battery is low. */
#define BQ_LOW_PERCENT	15

/* A LiFePO4 cell is charged to this voltage at most. */
#define BQ_LIFEPO4_MAX_UV	3650000

/* A hold ends once the cell is this far back inside its limit, in tenths of a degree and in uV. */
#define BQ_TEMP_HYSTERESIS	30
#define BQ_OVER_HYSTERESIS_UV	100000

/* These limits, in tenths of a degree Celsius, are well beyond what a thermistor gives. */
#define BQ_MIN_TEMP	(-1000)
#define BQ_MAX_TEMP	2000

/* A battery shows this capacity_error_margin while its percentage is taken from its voltage. */
#define BQ_ESTIMATE_MARGIN	25

static inline bool bq_known(int value)
{
	return value != BQ_UNKNOWN;
}

/* The lower of two limits, either of which may be unknown. */
static inline int bq_lower(int a, int b)
{
	if (!bq_known(a))
		return b;
	if (!bq_known(b))
		return a;
	return a < b ? a : b;
}

/* Whether both values are known, and @a is above @b. */
static inline bool bq_above(int a, int b)
{
	return bq_known(b) && a > b;
}

/**
 * bq_temp_health() - judge a cell's temperature against its range for charging
 * @temp: in tenths of a degree Celsius, like @min and @max; any may be BQ_UNKNOWN
 * @min: the lower end of the range
 * @max: the upper end
 * @last: the verdict before, which stands until the cell is well inside the range
 *
 * Return: POWER_SUPPLY_HEALTH_HOT, _COLD or _GOOD.
 */
static inline int bq_temp_health(int temp, int min, int max, int last)
{
	if (!bq_known(temp))
		return POWER_SUPPLY_HEALTH_GOOD;
	if (bq_above(temp + (last == POWER_SUPPLY_HEALTH_HOT ? BQ_TEMP_HYSTERESIS : 0), max))
		return POWER_SUPPLY_HEALTH_HOT;
	if (min > temp - (last == POWER_SUPPLY_HEALTH_COLD ? BQ_TEMP_HYSTERESIS : 0))
		return POWER_SUPPLY_HEALTH_COLD;
	return POWER_SUPPLY_HEALTH_GOOD;
}

/* Whether @uv is above @limit_uv, or, with @was_over, has not yet fallen well below @limit_uv. */
static inline bool bq_is_over_voltage(int uv, int limit_uv, bool was_over)
{
	return bq_known(uv) && bq_above(uv + (was_over ? BQ_OVER_HYSTERESIS_UV : 0), limit_uv);
}

/**
 * struct bq_ocv_table - a cell's open-circuit voltage at one temperature
 * @temp: tenths of a degree Celsius
 * @len: of @points
 * @points: from full to empty
 */
struct bq_ocv_table {
	int temp;
	unsigned int len;
	struct power_supply_battery_ocv_table *points;
};

/**
 * struct bq_cell - a simple-battery node; BQ_UNKNOWN for what it lacks
 * @technology: POWER_SUPPLY_TECHNOLOGY_*, lithium-ion unless the node says otherwise
 * @charge_design_uah: charge-full-design-microamp-hours
 * @energy_design_uwh: energy-full-design-microwatt-hours
 * @voltage_min_uv: voltage-min-design-microvolt
 * @voltage_max_uv: voltage-max-design-microvolt
 * @charge_ua: constant-charge-current-max-microamp
 * @charge_uv: constant-charge-voltage-max-microvolt
 * @over_uv: over-voltage-threshold-microvolt
 * @recharge_uv: re-charge-voltage-microvolt
 * @precharge_ua: precharge-current-microamp
 * @term_ua: charge-term-current-microamp
 * @temp_min: operating-range-celsius, in tenths of a degree
 * @temp_max: the upper end of that range
 * @alert_min: alert-celsius, in tenths of a degree
 * @alert_max: the upper end of that range
 * @ambient_min: ambient-celsius, in tenths of a degree
 * @ambient_max: the upper end of that range
 * @charge_temp_min: @temp_min, raised by alert-celsius
 * @charge_temp_max: @temp_max, lowered by alert-celsius
 * @malformed: the node has a property that cannot be right, which counts as missing
 * @num_ocv: the number of usable OCV tables
 * @ocv: those tables
 * @zones: ti,charge-zones, which stands beside monitored-battery
 */
struct bq_cell {
	int technology;
	int charge_design_uah;
	int energy_design_uwh;
	int voltage_min_uv;
	int voltage_max_uv;
	int charge_ua;
	int charge_uv;
	int over_uv;
	int recharge_uv;
	int precharge_ua;
	int term_ua;
	int temp_min;
	int temp_max;
	int alert_min;
	int alert_max;
	int ambient_min;
	int ambient_max;
	int charge_temp_min;
	int charge_temp_max;
	bool malformed;
	unsigned int num_ocv;
	struct bq_ocv_table *ocv;
	struct bq_zones zones;
};

/* The most that the cell may be charged to. */
static inline int bq_cell_max_uv(const struct bq_cell *cell)
{
	return bq_lower(bq_lower(cell->charge_uv, cell->voltage_max_uv), cell->over_uv);
}

/**
 * struct bq_terminals - a measurement of a cell; an int that is not known is BQ_UNKNOWN
 * @uv: the voltage at its terminals
 * @ua: the current into it
 * @temp: its temperature in tenths of a degree Celsius
 * @design_uah: its capacity when it was new, by which its resistance is guessed
 */
struct bq_terminals {
	int uv;
	int ua;
	int temp;
	int design_uah;
};

/**
 * struct bq_charge_bounds - what a cell's voltage says of its charge, in percent
 * @least: a sound cell holds no less, even if it is worn and cold
 * @likely: what a common new cell holds, or BQ_UNKNOWN if the voltage says nothing
 * @most: a sound cell holds no more, even if it is worn and cold
 */
struct bq_charge_bounds {
	int least;
	int likely;
	int most;
};

/* cell.c */
int bq_cell_read(struct device *dev, struct fwnode_handle *user, struct bq_cell *cell);
bool bq_read_celsius(struct fwnode_handle *node, const char *name, int range[2]);
void bq_cell_release(struct bq_cell *cell);
int devm_bq_cell_read(struct device *dev, struct bq_cell *cell);

/* ocv.c; @temp may be BQ_UNKNOWN */
bool bq_ocv_is_usable(const struct bq_ocv_table *table);
int bq_ocv_to_percent(const struct bq_cell *cell, int temp, int uv);
int bq_percent_to_ocv(const struct bq_cell *cell, int temp, int percent);
struct bq_charge_bounds bq_charge_bounds(const struct bq_cell *cell,
					 const struct bq_terminals *terminals);

#endif
