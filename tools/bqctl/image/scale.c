// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scales the parameters that depend on the cell's capacity, for the command setup. Sections are
 * those of the bq27501's data sheet.
 */

#include "image.h"

/* The factory's values are for this Design Capacity (Table 4-7). */
#define FACTORY_MAH	1000
/* One value can match by chance, or by the owner's own arithmetic. So many are setup's work. */
#define LEAST_SIGNS	2

/*
 * Each parameter is in proportion to the capacity, from @min_mah to @max_mah.
 *
 * The low-battery thresholds are bytes, and stop growing together when the highest is 255.
 * CC Threshold is at least 100. Quit Current has to stay within C/20 (5.2.7), and the
 * thresholds of a discharge and a charge follow it down. These three never grow, because
 * they have to stay below currents that depend on the system (5.2.5, 5.2.6).
 */
static const struct scaled {
	const char *name;
	int factory;
	int min_mah;
	int max_mah;
} scaled[] = {
	{ "CC Threshold", 900, 111, INT16_MAX },
	{ "SOC1 Set Threshold", 150, 40, 1457 },
	{ "SOC1 Clear Threshold", 175, 40, 1457 },
	{ "SOCF Set Threshold", 75, 40, 1457 },
	{ "SOCF Clear Threshold", 100, 40, 1457 },
	{ "Dsg Current Threshold", 60, 50, FACTORY_MAH },
	{ "Chg Current Threshold", 75, 50, FACTORY_MAH },
	{ "Quit Current", 40, 50, FACTORY_MAH },
	{ }
};

/* The last pair lets the gauge see a charge until it ends (5.2.6, 5.6.1). */
static const struct order {
	const char *low;
	const char *high;
} orders[] = {
	{ "SOC1 Set Threshold", "SOC1 Clear Threshold" },
	{ "SOCF Set Threshold", "SOCF Clear Threshold" },
	{ "SOCF Set Threshold", "SOC1 Set Threshold" },
	{ "Quit Current", "Dsg Current Threshold" },
	{ "Quit Current", "Chg Current Threshold" },
	{ "Chg Current Threshold", "Taper Current" },
	{ }
};

static int get(const struct image *image, const char *name)
{
	return param_get(image, name);
}

static int value_for(const struct scaled *param, int mah)
{
	if (mah < param->min_mah)
		mah = param->min_mah;
	if (mah > param->max_mah)
		mah = param->max_mah;
	return (param->factory * mah + FACTORY_MAH / 2) / FACTORY_MAH;
}

/* Whether all of @values are those for @mah, and enough of them fit no other explanation. */
static bool all_fit(const int *values, int mah, int design_mah)
{
	int i, signs = 0;

	for (i = 0; scaled[i].name; i++) {
		if (values[i] != value_for(&scaled[i], mah))
			return false;
		signs += values[i] != value_for(&scaled[i], design_mah);
	}
	return signs >= LEAST_SIGNS;
}

/*
 * Returns the capacity that the values were last scaled for, since the gauge keeps no record.
 * That is mostly @design_mah, the Design Capacity from before this run, or else the factory's.
 * It is another if Design Capacity was changed without setup, as by update_flash=1.
 */
static int last_scaled_for(const struct image *image, int design_mah)
{
	int values[COUNT(scaled)], i, mah, signs = 0;

	for (i = 0; scaled[i].name; i++) {
		values[i] = get(image, scaled[i].name);
		signs += values[i] == value_for(&scaled[i], design_mah) &&
			 values[i] != scaled[i].factory;
	}
	for (mah = 1; mah <= INT16_MAX; mah++)
		if (all_fit(values, mah, design_mah))
			return mah;
	return signs >= LEAST_SIGNS ? design_mah : FACTORY_MAH;
}

static bool holds(const struct image *image, const struct order *order)
{
	return get(image, order->low) < get(image, order->high);
}

static void take_back(const struct image *old, struct image *new, const char *name)
{
	if (get(new, name) != get(old, name))
		param_set(new, name, get(old, name));
}

/* Takes back each change that would put a value on the wrong side of one that stays. */
static void keep_orders(const struct image *old, struct image *new)
{
	const struct order *order = orders;

	while (order->low) {
		if (holds(new, order) || !holds(old, order)) {
			order++;
			continue;
		}
		take_back(old, new, order->low);
		take_back(old, new, order->high);
		/* That may have upset a pair that was in order. */
		order = orders;
	}
}

/* Says what scale_params() has changed, and why it has left other values. */
void scale_report(const struct image *old, const struct image *wanted, const struct image *new)
{
	int mah = get(old, "Design Capacity");
	const struct scaled *param;
	const struct order *order;

	for (param = scaled; param->name; param++) {
		const char *unit = param_find(old, param->name)->unit;
		int was = get(old, param->name), now = get(new, param->name);

		if (now != was)
			say("%s: %d -> %d %s", param->name, was, now, unit);
		else if (now != value_for(param, mah))
			say("%s stays at %d %s, %s; %d would suit %d mAh.", param->name, now, unit,
			    now == get(wanted, param->name) ? "which is taken for your choice" :
			    "to keep its order with the others", value_for(param, mah), mah);
	}
	if (get(new, "Quit Current") < get(old, "Quit Current"))
		say("The gauge learns only if the standby current is below Quit Current.");
	for (order = orders; order->low; order++)
		if (!holds(new, order))
			say("%s (%d) should be below %s (%d); change one with 'bqctl set'.",
			    order->low, get(new, order->low), order->high, get(new, order->high));
}

/*
 * Scales the values of @old to its Design Capacity, which was @design_mah before the driver wrote
 * the node's. @wanted gets the scaled values, and @new those of them that keep their order.
 */
void scale_params(const struct image *old, int design_mah, struct image *wanted, struct image *new)
{
	int mah = get(old, "Design Capacity"), last_mah = last_scaled_for(old, design_mah);
	const struct scaled *param;

	/* Only a value that the factory or setup has chosen is replaced. */
	*wanted = *old;
	for (param = scaled; param->name; param++)
		if (get(old, param->name) == value_for(param, last_mah))
			param_set(wanted, param->name, value_for(param, mah));
	*new = *wanted;
	keep_orders(old, new);
}
