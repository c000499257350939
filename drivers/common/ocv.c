// SPDX-License-Identifier: GPL-2.0-only
/* Between a cell's open-circuit voltage and its charge. Pure: no bus, lock or clock. */

#include <linux/kernel.h>

#include "cell.h"

#define BQ_ROOM_TEMP	250

/* A common lithium-ion cell at light load, on the low side. */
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

	if (table->len < 2 || point->capacity < 95 || point->capacity > 100 ||
	    last->capacity < 0 || last->capacity > 5 || point->ocv > 5000000 || last->ocv < 1000000)
		return false;
	for (; point < last; point++)
		if (point[1].ocv > point->ocv || point[1].capacity > point->capacity)
			return false;
	return true;
}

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
	const struct power_supply_battery_ocv_table *low = table->points;

	while (low->capacity > percent && low < table->points + table->len - 1)
		low++;
	if (low == table->points || low->capacity >= percent)
		return low->ocv;
	return low->ocv + (low[-1].ocv - low->ocv) * (percent - low->capacity) /
			  (low[-1].capacity - low->capacity);
}
