// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells which of the values that a battery node gives are the owner's choice, so that setup can
 * leave them. The gauge keeps no record of who has written a value. So a value stays if it may
 * have been chosen, and is on the safe side of the cell's limit. The same limits judge an image.
 */

#include "image.h"

/* The gauge needs a current below Taper Current for 80 s (bq27501, 5.6.1). */
#define TAPER_MARGIN_MA		40
#define MOST_TAPER_MA		1000
#define FACTORY_MAH		1000

enum side {
	ANY_SIDE,
	AT_COLD_END,	/* the values of one end of the temperature range stay only together */
	AT_HOT_END,
	HYSTERESIS,
	BELOW_CHARGE,
	ABOVE_EMPTY,
	ABOVE_STOP,
};

/* @factory is the default of Table 4-7. */
static const struct choice {
	const char *name;
	int factory;
	enum side side;
} choices[] = {
	{ "OT Chg", 550, AT_HOT_END },
	{ "OT Chg Recovery", 500, AT_HOT_END },
	{ "Charge Inhibit Temp Low", 0, AT_COLD_END },
	{ "Charge Inhibit Temp High", 450, AT_HOT_END },
	{ "Temp Hys", 50, HYSTERESIS },
	{ "Suspend Temperature Low", -50, AT_COLD_END },
	{ "Suspend Temperature High", 550, AT_HOT_END },
	{ "Charging Voltage", 4200, BELOW_CHARGE },
	{ "Taper Current", 100, ABOVE_STOP },
	{ "Terminate Voltage", 3000, ABOVE_EMPTY },
	{ "Qmax 0", FACTORY_MAH, ANY_SIDE },
	{ "Qmax 1", FACTORY_MAH, ANY_SIDE },
};

/* The Taper Current for a charger that stops at @stop_ma, with the driver's margin. */
int taper_for(int stop_ma)
{
	int ma = stop_ma + (stop_ma / 4 > TAPER_MARGIN_MA ? stop_ma / 4 : TAPER_MARGIN_MA);

	return ma < MOST_TAPER_MA ? ma : MOST_TAPER_MA;
}

static bool is_temperature(const struct choice *choice)
{
	return choice->side == AT_COLD_END || choice->side == AT_HOT_END ||
	       choice->side == HYSTERESIS;
}

static bool cold_end_is_safe(const struct image *image, const struct cell_limits *limits)
{
	return param_get(image, "Charge Inhibit Temp Low") >= limits->coldest;
}

static bool hot_end_is_safe(const struct image *image, const struct cell_limits *limits)
{
	return limits->hottest == LONG_MIN ||
	       param_get(image, "Charge Inhibit Temp High") <= limits->hottest;
}

static bool is_safe(const struct image *image, const struct cell_limits *limits,
		    const struct choice *choice)
{
	double value = param_get(image, choice->name);

	switch (choice->side) {
	case AT_COLD_END:
		return cold_end_is_safe(image, limits);
	case AT_HOT_END:
		return hot_end_is_safe(image, limits);
	case BELOW_CHARGE:
		return limits->charge_mv == LONG_MIN || value <= limits->charge_mv;
	case ABOVE_EMPTY:
		return value >= limits->empty_mv;
	case ABOVE_STOP:
		return value > limits->stop_ma;
	default:
		return true;
	}
}

/* A gauge with all of the factory's temperatures has never been given a node's other range. */
static bool lacks_range(const struct image *image, const struct cell_limits *limits)
{
	const struct choice *choice;

	for (choice = choices; choice < choices + COUNT(choices); choice++)
		if (is_temperature(choice) && param_get(image, choice->name) != choice->factory)
			return false;
	return param_get(image, "Charge Inhibit Temp Low") != limits->coldest ||
	       param_get(image, "Charge Inhibit Temp High") != limits->hottest;
}

/* Whether somebody may have chosen the factory's value on purpose. */
static bool factory_may_be_chosen(const struct image *image, const struct cell_limits *limits,
				  const struct choice *choice, bool is_set_up)
{
	bool is_new = param_get(image, "Design Capacity") == FACTORY_MAH;

	switch (choice->side) {
	case ANY_SIDE:
		return false;
	case AT_COLD_END:
	case AT_HOT_END:
	case HYSTERESIS:
		/* An end beyond the cell's limits shows that the range is from another node. */
		return !is_new && !lacks_range(image, limits) && cold_end_is_safe(image, limits) &&
		       hot_end_is_safe(image, limits);
	case ABOVE_STOP:
		/* The factory's Taper Current may be the very one that the charger calls for. */
		return !is_new || (is_set_up && limits->stop_ma > 0 &&
				   choice->factory == taper_for(limits->stop_ma));
	default:
		return !is_new;
	}
}

/*
 * Lists the places of the values to keep, for the driver. @is_set_up says that the gauge has the
 * capacity and the sense resistor of its nodes. A gauge from another board keeps nothing.
 */
void list_owners_values(const struct image *image, const struct cell_limits *limits, bool is_set_up,
			char list[VALUE_SIZE])
{
	bool is_new = param_get(image, "Design Capacity") == FACTORY_MAH;
	const struct choice *choice;
	const struct param *param;
	int length = 0;
	double value;

	list[0] = 0;
	for (choice = choices; choice < choices + COUNT(choices); choice++) {
		param = param_find(image, choice->name);
		value = param_get(image, choice->name);
		if (!is_plausible(param, value) || !is_safe(image, limits, choice) ||
		    !(is_new || is_set_up))
			continue;
		if (value == choice->factory &&
		    !factory_may_be_chosen(image, limits, choice, is_set_up))
			continue;
		length += sprintf(list + length, " %d:%d", param->subclass, param->offset);
	}
}

/* Names the first value of @image that is beyond the cell's limits, or returns NULL. */
const char *value_beyond_limits(const struct image *image, const struct cell_limits *limits)
{
	const struct choice *choice;

	for (choice = choices; choice < choices + COUNT(choices); choice++) {
		if (is_safe(image, limits, choice))
			continue;
		if (is_temperature(choice))
			return choice->side == AT_COLD_END ? "Charge Inhibit Temp Low" :
							     "Charge Inhibit Temp High";
		return choice->name;
	}
	return NULL;
}
