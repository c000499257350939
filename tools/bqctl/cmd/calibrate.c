// SPDX-License-Identifier: GPL-2.0-only
/* The command calibrate. */

#include <math.h>

#include "cmd.h"

#define SAMPLES		8
#define SAMPLE_MS	1100
/* The gauge gives whole milliamperes, so less would leave an error of over 1 %. */
#define LEAST_MA	100
#define STEADY_PERCENT	2
/* Beyond this it is not the tolerance of a resistor, and the driver takes it for another. */
#define MOST_PERCENT	15
/* No offset can be measured through more current. */
#define IDLE_MA		10
/* A reading has a new offset in it after so many of the gauge's measurements. */
#define EFFECT_SAMPLES	2
#define OFFSET_SAMPLES	2

/**
 * struct quantity - a reading that an offset in the data flash corrects
 * @name: as on the command line
 * @attribute: where the gauge shows it
 * @divisor: turns that attribute into counts, which are mV or tenths of a degree
 * @unit: in which the meter's reading is given and shown
 * @counts: of one @unit
 * @least: the lowest reading of a meter that is believed, in @unit
 * @most: the highest
 * @steady: the counts by which the gauge's readings may differ, and may miss the meter's
 */
static const struct quantity {
	const char *name;
	const char *attribute;
	int divisor;
	const char *unit;
	int counts;
	int least;
	int most;
	int steady;
} quantities[] = {
	{ "voltage", "voltage_now", 1000, "mV", 1, 2500, 4600, 2 },
	{ "temperature", "temp", 1, "C", 10, -20, 70, 2 },
};

static bool is_voltage(const struct quantity *quantity)
{
	return !strcmp(quantity->name, "voltage");
}

static void calibrate_offsets(const struct options *options, const struct gauge *gauge)
{
	if (layout_of(gauge->type, gauge->firmware) == LAYOUT_BQ27500_V130 && !options->force)
		die(EXIT_REFUSED,
		    "the data sheet of firmware 1.30 has no commands for the offsets; that gauge measures its own when it goes to sleep. To send those of firmware 1.20, give --force");
	if (!await_rest(gauge, IDLE_MA) && !interrupted())
		die(EXIT_REFUSED,
		    "%ld mA flow through the sense resistor; run the board from its adapter, without charging",
		    gauge_current_ma(gauge));
	confirm(options, "This replaces the offsets of %s.", gauge->name);
	if (interrupted())
		die(EXIT_DECLINED, "interrupted");

	say("Measuring the offsets, which takes a minute.");
	gauge_command(gauge, "calibrate-cc-offset");
	gauge_command(gauge, "calibrate-board-offset");
	say("The offsets are stored.");
}

static double steady_current_ma(const struct gauge *gauge)
{
	long ma, sum = 0, least = 0, most = 0;
	int i;

	for (i = 0; i < SAMPLES; i++) {
		if (i)
			sleep_ms(SAMPLE_MS);
		ma = labs(gauge_current_ma(gauge));
		least = i && least < ma ? least : ma;
		most = most > ma ? most : ma;
		sum += ma;
	}
	if (least < LEAST_MA)
		die(EXIT_REFUSED, "the gauge sees %ld mA, and needs %d or more for this", least,
		    LEAST_MA);
	if ((most - least - 1) * 100 > most * STEADY_PERCENT)
		die(EXIT_REFUSED, "the current varies from %ld to %ld mA; it has to be steady",
		    least, most);
	return (double)sum / SAMPLES;
}

static void calibrate_gain(const struct gauge *gauge, double meter_ma)
{
	struct image old, new;
	double seen_ma, ratio;

	gauge_read_params(gauge, &old);
	seen_ma = steady_current_ma(gauge);
	ratio = seen_ma / meter_ma;
	say("The gauge sees %.1f mA, and the meter %.1f mA.", seen_ma, meter_ma);
	if (ratio * 100 > 100 + MOST_PERCENT || ratio * 100 < 100 - MOST_PERCENT)
		die(EXIT_REFUSED,
		    "they are too far apart. Check shunt-resistor-micro-ohms in the device tree, and run 'bqctl setup'");

	new = old;
	param_set(&new, "CC Gain", param_get(&old, "CC Gain") * ratio);
	param_set(&new, "CC Delta", param_get(&old, "CC Delta") * ratio);
	check_layout(&old, &new);
	upload_changes(gauge, &old, &new);
	say("The sense resistor was taken for %.3f mOhm, and is now %.3f mOhm.",
	    param_get(&old, "CC Gain"), param_get(&new, "CC Gain"));
}

/* Returns the gauge's reading in counts, or NAN if there is none that is steady. */
static double read_steadily(const struct gauge *gauge, const struct quantity *quantity)
{
	long value, sum = 0, least = LONG_MAX, most = LONG_MIN;
	int i;

	for (i = 0; i < OFFSET_SAMPLES; i++) {
		if (i)
			sleep_ms(SAMPLE_MS);
		if (!supply_number(gauge->name, quantity->attribute, &value))
			return NAN;
		value /= quantity->divisor;
		least = value < least ? value : least;
		most = value > most ? value : most;
		sum += value;
	}
	return most - least > quantity->steady ? NAN : (double)sum / OFFSET_SAMPLES;
}

/* Writes the offset to the gauge, whose values @image has before and after. */
static void write_offset(const struct gauge *gauge, struct image *image, const char *name,
			 int offset)
{
	struct image old = *image;

	param_set(image, name, offset);
	upload_changes(gauge, &old, image);
}

static double try_offset(const struct gauge *gauge, const struct quantity *quantity,
			 struct image *image, const char *name, int offset)
{
	write_offset(gauge, image, name, offset);
	sleep_ms(EFFECT_SAMPLES * SAMPLE_MS);
	return read_steadily(gauge, quantity);
}

/* Returns @old + @change as a whole number, or INT_MAX if no sound unit has such an offset. */
static int add_offset(int old, double change)
{
	double offset = old + change;

	if (!(fabs(offset) <= MOST_OFFSET))
		return INT_MAX;
	return offset < 0 ? offset - 0.5 : offset + 0.5;
}

/* Operation Configuration[TEMPS] says which thermometer the gauge uses (bq27501, 5.4). */
static const char *offset_name(const struct quantity *quantity, const struct image *image)
{
	if (is_voltage(quantity))
		return "Pack V Offset";
	return param_get(image, "TEMPS") ? "Ext Temp Offset" : "Int Temp Offset";
}

/*
 * The data sheet does not give the sign of an offset, and gives Pack V Offset in degrees. So the
 * first try takes a count of the offset for one of the reading, and a second goes by its effect.
 */
static void calibrate_offset(const struct gauge *gauge, const struct quantity *quantity,
			     double meter)
{
	double before, after, scale = quantity->counts;
	const char *name, *unit = quantity->unit;
	int old, first, second;
	struct image image;

	/* The charger gives less while the gauge is being written, and that moves the voltage. */
	if (is_voltage(quantity) && supply_is(gauge->name, "status", "Charging"))
		die(EXIT_REFUSED,
		    "the voltage of a cell that is being charged is not steady; write inhibit-charge to its charge_behaviour or unplug, and then read the meter");
	gauge_read_params(gauge, &image);
	check_layout(&image, NULL);
	name = offset_name(quantity, &image);
	old = param_get(&image, name);
	before = read_steadily(gauge, quantity);
	if (isnan(before))
		die(EXIT_REFUSED, "%s gives no steady %s; is the pack there, and the load steady?",
		    gauge->name, quantity->name);
	say("The gauge sees %.1f %s, and the meter %.1f %s.", before / scale, unit, meter / scale,
	    unit);
	if (fabs(meter - before) <= quantity->steady) {
		say("Nothing has to be changed.");
		return;
	}
	first = add_offset(old, meter - before);
	if (first == INT_MAX)
		die(EXIT_REFUSED, "they are too far apart for an offset. Check the meter, and %s",
		    is_voltage(quantity) ? "the path to the gauge's BAT pin" : "the thermistor");

	after = try_offset(gauge, quantity, &image, name, first);
	second = add_offset(old, (first - old) * (meter - before) / (after - before));
	if (fabs(meter - after) > quantity->steady && second != INT_MAX && !interrupted())
		after = try_offset(gauge, quantity, &image, name, second);
	if (!(fabs(meter - after) < fabs(meter - before) - 1)) {
		write_offset(gauge, &image, name, old);
		die(EXIT_REFUSED, "no change of %s has brought the gauge nearer, so it is %d again",
		    name, old);
	}
	say("%s: %d -> %.0f. The gauge now sees %.1f %s.", name, old, param_get(&image, name),
	    after / scale, unit);
}

static const struct quantity *find_quantity(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(quantities); i++)
		if (!strcmp(name, quantities[i].name))
			return &quantities[i];
	return NULL;
}

static enum exit_status run_calibrate(const struct options *options, char **args)
{
	const struct quantity *quantity = find_quantity(args[0]);
	struct gauge gauge;
	double value;

	if (!strcmp(args[0], "offsets") && !args[1]) {
		open_gauge(options, TO_CHANGE, &gauge);
		calibrate_offsets(options, &gauge);
	} else if (!strcmp(args[0], "gain") && args[1]) {
		value = fabs(parse_quantity("the meter's reading", args[1], "mA"));
		if (!(value >= LEAST_MA && value <= INT16_MAX))
			die(EXIT_BAD_INPUT, "give the meter's reading in mA, %d or more, not '%s'",
			    LEAST_MA, args[1]);
		open_gauge(options, TO_CHANGE, &gauge);
		calibrate_gain(&gauge, value);
	} else if (quantity && args[1]) {
		value = parse_quantity("the meter's reading", args[1], quantity->unit);
		if (!(value >= quantity->least && value <= quantity->most))
			die(EXIT_BAD_INPUT,
			    "give the meter's reading in %s, from %d to %d, not '%s'",
			    quantity->unit, quantity->least, quantity->most, args[1]);
		open_gauge(options, TO_CHANGE, &gauge);
		calibrate_offset(&gauge, quantity, value * quantity->counts);
	} else {
		die(EXIT_BAD_INPUT,
		    "expected 'calibrate offsets' or 'calibrate gain MA', 'calibrate voltage MV' or 'calibrate temperature C'");
	}
	return EXIT_OK;
}

const struct command calibrate_command = {
	.name = "calibrate",
	.summary = "correct the gauge's measurements",
	.arguments = "WHAT [READING]",
	.help = "  offsets          measure the offsets of the current, while none flows\n"
		"  gain MA          correct the current by a meter's reading of a steady load\n"
		"  voltage MV       correct the voltage by a meter's reading at the cell\n"
		"  temperature C    correct the temperature by a thermometer's reading\n"
		"The last two measure their effect, and undo a change that has not helped.\n",
	.example = "calibrate voltage 3.812V",
	.options = (const struct option_help []) {
		{ "force", "measure the offsets on firmware 1.30 too" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = 2,
	.run = run_calibrate,
};
