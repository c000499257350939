// SPDX-License-Identifier: GPL-2.0-only
/* Keeps values out of a gauge that its data sheet allows, but that would spoil it. */

#include "image.h"

#define USUAL_CHARGE_MV		4200
/* A full cell relaxes, and its charger lets it sink by up to this much before it starts again. */
#define RECHARGE_MV		200

/* In each pair the first has to be below the second, or with @or_equal at it. */
static const struct order {
	const char *low;
	const char *high;
	bool or_equal;
} orders[] = {
	{ "Charge Inhibit Temp Low", "Charge Inhibit Temp High", false },
	{ "Suspend Temperature Low", "Suspend Temperature High", false },
	{ "Terminate Voltage", "Charging Voltage", false },
	/* A flag would be cleared while its cause lasts (bq27501, 5.5 and 5.1). */
	{ "OT Chg Recovery", "OT Chg", false },
	{ "OT Dsg Recovery", "OT Dsg", false },
	{ "SOC1 Set Threshold", "SOC1 Clear Threshold", true },
	{ "SOCF Set Threshold", "SOCF Clear Threshold", true },
};

/* Whether @new has @param, and with another value than @old, if there is an @old. */
static bool is_new(const struct image *old, const struct image *new, const struct param *param)
{
	return param_at(new, param) && (!old || param_differs(old, new, param));
}

static void check_present_value(const struct image *image, const struct param *param)
{
	const u8 *bytes = param_at(image, param);
	char value[VALUE_SIZE];

	if (!bytes || param->type == PARAM_BYTES)
		return;
	if (param->type == PARAM_STRING ? bytes[0] < param->size :
					  value_in_range(param, value_decode(param, bytes)))
		return;
	param_format(image, param, value);
	die(EXIT_REFUSED,
	    "%s reads '%s', which it cannot be, so the data flash is not laid out as its firmware version says. Nothing was written. With TI's manual for this firmware, set values by SUBCLASS:OFFSET:TYPE",
	    param->name, value);
}

/*
 * Version numbers collide, so the layout is trusted only if Design Capacity looks like
 * itself, and so does each parameter that @new changes. @new may be NULL.
 */
void check_layout(const struct image *old, const struct image *new)
{
	const struct param *param;

	check_present_value(old, param_find(old, "Design Capacity"));
	for (param = params; new && param->name; param++)
		if (is_new(old, new, param))
			check_present_value(old, param);
}

static void format_amount(const struct param *param, int value, char text[VALUE_SIZE])
{
	if (!strcmp(param->unit, "0.1 C"))
		sprintf(text, "%.1f C", value / 10.0);
	else
		snprintf(text, VALUE_SIZE, "%d %s", value, param->unit);
}

static void check_value(const struct image *image, const struct param *param)
{
	char text[VALUE_SIZE], least[VALUE_SIZE], most[VALUE_SIZE];
	int from, to, value;

	if (param->type != PARAM_SIGNED && param->type != PARAM_UNSIGNED &&
	    param->type != PARAM_HEX)
		return;
	value = param_get(image, param->name);
	param_format(image, param, text);
	if (!is_defined(param, layout_of(image->type, image->firmware), value))
		die(EXIT_REFUSED,
		    "%s %s has %s that the data sheet does not define. Set another value, or give --force",
		    param->name, text, param->size == 2 ? "bits" : "a code");
	if (!find_bounds(param, &from, &to) || is_plausible(param, value))
		return;
	format_amount(param, value, text);
	format_amount(param, from, least);
	format_amount(param, to, most);
	die(EXIT_REFUSED,
	    "%s is %s, but cells need %s to %s. Check the value and its unit, or give --force",
	    param->name, text, least, most);
}

static void check_order(const struct image *old, const struct image *new, const struct order *order)
{
	const struct param *low = param_find(new, order->low), *high = param_find(new, order->high);
	double gap;

	if (!param_at(new, low) || !param_at(new, high) ||
	    (!is_new(old, new, low) && !is_new(old, new, high)))
		return;
	gap = param_get(new, high->name) - param_get(new, low->name);
	if (gap < 0 || (!gap && !order->or_equal))
		die(EXIT_REFUSED,
		    "%s is %g, which is not below %s, %g. Change one, or give --force",
		    low->name, param_get(new, low->name), high->name, param_get(new, high->name));
}

/* Check the values of @new that differ from @old, or all of them if @old is NULL. */
void check_values(const struct image *old, const struct image *new)
{
	const struct param *param;
	size_t i;

	for (param = params; param->name; param++)
		if (is_new(old, new, param))
			check_value(new, param);
	for (i = 0; i < COUNT(orders); i++)
		check_order(old, new, &orders[i]);
}

/* The lower of the image's charge voltage and @board_mv, which is 0 if it is not known. */
static long charge_mv(const struct image *image, long board_mv)
{
	const struct param *param = param_find(image, "Charging Voltage");
	long mv = 0;

	if (param_at(image, param) && is_plausible(param, param_get(image, param->name)))
		mv = param_get(image, param->name);
	if (is_plausible(param, board_mv) && (!mv || board_mv < mv))
		mv = board_mv;
	return mv ? mv : USUAL_CHARGE_MV;
}

/*
 * Below Flash Update OK Voltage the gauge writes nothing (bq27501, 5.8.3), and that
 * includes a lower value of it. Since there is no way back, --force does not apply.
 */
void check_flash_voltage(const struct image *image, long board_mv)
{
	const struct param *param = param_find(image, "Flash Update OK Voltage");
	long most_mv;

	if (!params_apply(image) || !param_at(image, param))
		return;
	most_mv = charge_mv(image, board_mv) - RECHARGE_MV;
	if (param_get(image, param->name) > most_mv)
		die(EXIT_REFUSED,
		    "a Flash Update OK Voltage of %g mV locks the gauge, since a cell that is charged to %ld mV does not stay above it. It has to be %ld mV or less; the factory's is 2800 mV",
		    param_get(image, param->name), most_mv + RECHARGE_MV, most_mv);
}
