// SPDX-License-Identifier: GPL-2.0-only
/* The command watch. */

#include "cmd.h"
#include "../watch/watch.h"

static enum exit_status run_watch(const struct options *options, char **args)
{
	struct watch_setup setup = {
		.low = options->low,
		.command = options->run,
		.history = options->history ?: DEFAULT_HISTORY,
	};

	(void)args;
	if (options->gauge)
		die(EXIT_BAD_INPUT, "watch serves every supply, and does not take --gauge");
	if (options->run && (options->low < 0 || !options->run[0]))
		die(EXIT_BAD_INPUT, "--run takes a command, and needs --low to say when it is run");
	if (!setup.history[0])
		die(EXIT_BAD_INPUT, "--history takes the name of a file");
	/* The kernel's log, to which the init script sends messages, takes each write as a line. */
	setvbuf(stderr, NULL, _IOLBF, 0);
	undo_leftovers();
	watch_run(&setup);
	return EXIT_OK;
}

const struct command watch_command = {
	.name = "watch",
	.summary = "stop the system before it is empty, and keep a history",
	.help = "Runs until it is stopped, and keeps a history of each pack. With --low, it also\n"
		"stops the system when its battery is low, and wakes a sleeping system for that.\n",
	.example = "watch --low 5",
	.options = (const struct option_help []) {
		{ "low", "stop at this charge, or at the empty voltage" },
		{ "run", "the shell command that does; by default a power-off" },
		{ "history", "by default /var/lib/bq-power/history" },
		{ }
	},
	.run = run_watch,
};
