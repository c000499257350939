// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts between a cell's open-circuit voltage (OCV) and its charge in percent.
 * Nothing here touches a bus, a lock or a clock.
 */

#include <linux/kernel.h>

#include "cell.h"

/* A cell of unknown temperature is taken to be at 25 degrees Celsius. */
#define BQ_ROOM_TEMP		250

/* A usable table starts and ends this near to full and empty, at plausible voltages. */
#define BQ_OCV_END_PERCENT	5
#define BQ_OCV_MIN_UV		1000000
#define BQ_OCV_MAX_UV		5000000

/*
 * This curve serves where the battery node has no table. It is that of a common
 * lithium-ion cell at light load. Real cells differ from it by ten points and more.
 */
static struct power_supply_battery_ocv_table bq_generic_curve[] = {
	{ 4180000, 99 }, { 4080000, 85 }, { 3980000, 72 }, { 3870000, 55 }, { 3790000, 38 },
	{ 3730000, 24 }, { 3680000, 16 }, { 3600000, 10 }, { 3500000, 6 }, { 3400000, 2 },
	{ 3300000, 0 },
};

static const struct bq_ocv_table bq_generic_table = {
	.len = ARRAY_SIZE(bq_generic_curve),
	.points = bq_generic_curve,
};

/* Lookups stop at a table's ends, so one that covers only a part would never say empty. */
bool bq_ocv_is_usable(const struct bq_ocv_table *table)
{
	const struct power_supply_battery_ocv_table *point = table->points;
	const struct power_supply_battery_ocv_table *last = point + table->len - 1;

	if (table->len < 2)
		return false;
	if (point->capacity < 100 - BQ_OCV_END_PERCENT || point->capacity > 100)
		return false;
	if (last->capacity < 0 || last->capacity > BQ_OCV_END_PERCENT)
		return false;
	if (point->ocv > BQ_OCV_MAX_UV || last->ocv < BQ_OCV_MIN_UV)
		return false;

	/* Neither the voltage nor the charge may rise from one point to the next. */
	for (; point < last; point++)
		if (point[1].ocv > point->ocv || point[1].capacity > point->capacity)
			return false;
	return true;
}

/* Returns the table whose temperature is nearest to @temp. */
static const struct bq_ocv_table *bq_ocv_nearest(const struct bq_cell *cell, int temp)
{
	const struct bq_ocv_table *best = cell->num_ocv ? cell->ocv : &bq_generic_table;
	unsigned int i;

	if (!bq_known(temp))
		temp = BQ_ROOM_TEMP;
	for (i = 1; i < cell->num_ocv; i++)
		if (abs(cell->ocv[i].temp - temp) < abs(best->temp - temp))
			best = &cell->ocv[i];
	return best;
}

int bq_ocv_to_percent(const struct bq_cell *cell, int temp, int uv)
{
	const struct bq_ocv_table *table = bq_ocv_nearest(cell, temp);

	return power_supply_ocv2cap_simple(table->points, table->len, uv);
}

int bq_percent_to_ocv(const struct bq_cell *cell, int temp, int percent)
{
	const struct bq_ocv_table *table = bq_ocv_nearest(cell, temp);
	const struct power_supply_battery_ocv_table *low = table->points, *high;
	const struct power_supply_battery_ocv_table *last = low + table->len - 1;

	while (low->capacity > percent && low < last)
		low++;
	if (low == table->points || low->capacity >= percent)
		return low->ocv;

	/* @percent is between two points, so the voltage is interpolated. */
	high = low - 1;
	return low->ocv + (high->ocv - low->ocv) * (percent - low->capacity) /
			  (high->capacity - low->capacity);
}
