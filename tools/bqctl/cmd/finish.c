// SPDX-License-Identifier: GPL-2.0-only
/* The command finish. */

#include "cmd.h"

static enum exit_status run_finish(const struct options *options, char **args)
{
	struct gauge gauge;
	struct image image;

	(void)args;
	open_gauge(options, TO_CHANGE, &gauge);
	/* Impedance Track would learn on a wrong scale for good. */
	if (!options->force)
		gauge_command(&gauge, "check-flash");
	if (gauge_has_params(&gauge) && !options->force) {
		gauge_read_params(&gauge, &image);
		check_values(NULL, &image);
		check_flash_voltage(&image, gauge_charge_mv(&gauge));
	}
	confirm(options,
		"Impedance Track cannot be stopped again, and a sealed gauge needs its keys.");
	if (options->force)
		drive_charger(&gauge, "inhibit-charge");
	else
		need_rest_for_restart(&gauge);
	gauge_command(&gauge, "reset");
	gauge_command(&gauge, "it-enable");
	gauge_command(&gauge, "seal");
	say("%s is gauging, and sealed.", gauge.name);
	return EXIT_OK;
}

const struct command finish_command = {
	.name = "finish",
	.summary = "start Impedance Track, and seal the gauge",
	.help = "Restarts the gauge, starts Impedance Track for good, and seals the gauge. The\n"
		"cell has to rest meanwhile, so run the board from its adapter.\n",
	.example = "finish --yes",
	.options = (const struct option_help []) {
		{ "force", "go on though the values look wrong, or current flows" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.run = run_finish,
};
