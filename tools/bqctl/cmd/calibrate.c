// SPDX-License-Identifier: GPL-2.0-only
/* The command calibrate. */

#include <math.h>

#include "cmd.h"

#define SETTLE_MS	5000
#define SAMPLES		8
#define SAMPLE_MS	1100
/* The gauge gives whole milliamperes, so less would leave an error of over 1 %. */
#define LEAST_MA	100
#define STEADY_PERCENT	2
/* Beyond this it is not the tolerance of a resistor, and the driver takes it for another. */
#define MOST_PERCENT	15

static long current_ma(const struct gauge *gauge)
{
	long ua;

	if (!supply_number(gauge->name, "current_avg", &ua))
		die(EXIT_NO_GAUGE, "%s gives no current; is the pack there?", gauge->name);
	return ua / 1000;
}

static void calibrate_offsets(const struct options *options, const struct gauge *gauge)
{
	if (drive_charger(gauge, "inhibit-charge"))
		sleep_ms(SETTLE_MS);
	if (labs(current_ma(gauge)) >= 10)
		die(EXIT_REFUSED,
		    "%ld mA flow through the sense resistor; run the board from its adapter, without charging",
		    current_ma(gauge));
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
		ma = labs(current_ma(gauge));
		least = i && least < ma ? least : ma;
		most = most > ma ? most : ma;
		sum += ma;
		sleep_ms(SAMPLE_MS);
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

static enum exit_status run_calibrate(const struct options *options, char **args)
{
	struct gauge gauge;
	double ma;

	if (!strcmp(args[0], "offsets") && !args[1]) {
		open_gauge(options, TO_CHANGE, &gauge);
		calibrate_offsets(options, &gauge);
	} else if (!strcmp(args[0], "gain") && args[1]) {
		ma = fabs(parse_quantity("the meter's reading", args[1], "mA"));
		if (!(ma >= LEAST_MA && ma <= INT16_MAX))
			die(EXIT_BAD_INPUT, "give the meter's reading in mA, %d or more, not '%s'",
			    LEAST_MA, args[1]);
		open_gauge(options, TO_CHANGE, &gauge);
		calibrate_gain(&gauge, ma);
	} else {
		die(EXIT_BAD_INPUT, "expected 'calibrate offsets' or 'calibrate gain MA'");
	}
	return EXIT_OK;
}

const struct command calibrate_command = {
	.name = "calibrate",
	.summary = "correct the gauge's measurements",
	.arguments = "offsets | gain MA",
	.help = "'offsets' measures the offsets of the current, while none flows.\n"
		"'gain' corrects the current by a meter's reading of a steady load.\n",
	.example = "calibrate gain 1000mA",
	.options = (const struct option_help []) {
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = 2,
	.run = run_calibrate,
};
