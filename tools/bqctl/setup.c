// SPDX-License-Identifier: GPL-2.0-only
/* The command setup, for the I2C gauges. */

#include "bqctl.h"

enum exit_status run_setup(char **args)
{
	struct gauge gauge;

	(void)args;
	gauge_open(&gauge);
	gauge_command(&gauge, "update-flash");
	say("%s has the values of its device tree nodes.", gauge.name);
	return EXIT_OK;
}
