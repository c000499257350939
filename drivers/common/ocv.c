// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts between a cell's open-circuit voltage (OCV) and its charge in percent.
 * Nothing here touches a bus, a lock or a clock.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "cell.h"

/* A cell of unknown temperature is taken to be at 25 degrees Celsius. */
#define BQ_ROOM_TEMP		250

/* A usable table starts and ends this near to full and empty, at plausible voltages. */
#define BQ_OCV_END_PERCENT	5
#define BQ_OCV_MIN_UV		1000000
#define BQ_OCV_MAX_UV		5000000

/* A cell's true charge may be this many points above what its OCV table gives. */
#define BQ_TABLE_PERCENT	8
/* A cell that a gauge calls full may have come to rest this far below its charge voltage. */
#define BQ_FULL_SAG_UV		100000

/*
 * A current of 1 C, which would empty the cell in an hour, moves the voltage of a new cell
 * by BQ_NEW_DROP_UV, and that of a worn cell by up to BQ_WORN_DROP_UV. The worn cell's drop
 * doubles for each BQ_DOUBLING_TEMP below room temperature.
 */
#define BQ_NEW_DROP_UV		200000
#define BQ_WORN_DROP_UV		600000
#define BQ_DOUBLING_TEMP	200
/* The capacity that is assumed if the design capacity is not known. */
#define BQ_USUAL_UAH		2000000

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

/*
 * At a given voltage, no lithium-ion cell of 4.2 V is known to have more charge than this.
 * The curve lies about five points above the highest of four published cells; protection.rst
 * names them.
 */
static struct power_supply_battery_ocv_table bq_highest_curve[] = {
	{ 4060000, 100 }, { 3980000, 85 }, { 3820000, 70 }, { 3770000, 65 }, { 3690000, 55 },
	{ 3600000, 45 }, { 3500000, 35 }, { 3380000, 25 }, { 3260000, 15 }, { 3000000, 5 },
};

/*
 * A table has to reach from full to empty. Lookups stop at its ends, so a table that ends at
 * 20 % would never report an empty cell.
 */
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

static int bq_design_uah(const struct bq_terminals *terminals)
{
	return terminals->design_uah > 0 ? terminals->design_uah : BQ_USUAL_UAH;
}

/* The cell's voltage without the current @ua, if a current of 1 C moves the voltage by @drop_uv. */
static int bq_rest_uv(const struct bq_terminals *terminals, int ua, int drop_uv)
{
	int uah = bq_design_uah(terminals);

	return clamp_t(s64, terminals->uv - div_s64((s64)ua * drop_uv, uah), 0, BQ_OCV_MAX_UV);
}

static int bq_worn_drop_uv(int temp)
{
	int cold = bq_known(temp) ? clamp(BQ_ROOM_TEMP - temp, 0, 3 * BQ_DOUBLING_TEMP) : 0;

	return BQ_WORN_DROP_UV << DIV_ROUND_CLOSEST(cold, BQ_DOUBLING_TEMP);
}

static int bq_most_percent(const struct bq_cell *cell, int temp, int uv)
{
	unsigned int len = ARRAY_SIZE(bq_highest_curve);
	int full_uv = bq_cell_max_uv(cell);
	int most, full;

	if (cell->num_ocv)
		return min(bq_ocv_to_percent(cell, temp, uv) + BQ_TABLE_PERCENT, 100);

	most = power_supply_ocv2cap_simple(bq_highest_curve, len, uv);
	if (!bq_known(full_uv))
		return most;
	/*
	 * A gauge counts 100 % at the battery node's charge voltage, even if that is below
	 * 4.2 V. So the curve is scaled to reach 100 % there.
	 */
	full = power_supply_ocv2cap_simple(bq_highest_curve, len, full_uv - BQ_FULL_SAG_UV);
	return min(most * 100 / full, 100);
}

/*
 * The least, likely and most charge, in percent, of a cell with the voltage, current and
 * temperature in @terminals. A gauge's count is checked against these bounds.
 */
struct bq_charge_bounds bq_charge_bounds(const struct bq_cell *cell,
					 const struct bq_terminals *terminals)
{
	struct bq_charge_bounds bounds = { .least = 0, .likely = BQ_UNKNOWN, .most = 100 };
	int worn_uv = bq_worn_drop_uv(terminals->temp);
	int in_ua = terminals->ua, out_ua = terminals->ua;
	int temp = terminals->temp;

	if (!bq_known(terminals->uv))
		return bounds;
	/* The curves here are wrong for LiFePO4, whose voltage is lower and nearly flat. */
	if (cell->technology == POWER_SUPPLY_TECHNOLOGY_LiFe && !cell->num_ocv)
		return bounds;

	/* An unknown current may be up to C/2, in either direction. */
	if (!bq_known(terminals->ua)) {
		in_ua = bq_design_uah(terminals) / 2;
		out_ua = -in_ua;
	}
	bounds.least = bq_ocv_to_percent(cell, temp, bq_rest_uv(terminals, max(in_ua, 0), worn_uv));
	bounds.most = bq_most_percent(cell, temp, bq_rest_uv(terminals, min(out_ua, 0), worn_uv));
	/* An unknown current is taken to charge the cell, which gives the lower estimate. */
	bounds.likely = bq_ocv_to_percent(cell, temp, bq_rest_uv(terminals, in_ua, BQ_NEW_DROP_UV));
	return bounds;
}
