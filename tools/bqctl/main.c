// SPDX-License-Identifier: GPL-2.0-only
/* The table of commands. cmd/cmd.h describes the program's layout. */

#include "cmd/cmd.h"

static const struct group {
	const char *job;
	const struct command *commands[8];
} groups[] = {
	{ "Look at a board", {
		&status_command, &check_command, &selftest_command, &attach_command,
	} },
	{ "Care for a cell in service", {
		&watch_command, &report_command,
	} },
	{ "Make the golden image on a first unit", {
		&setup_command, &calibrate_command, &learn_command, &export_command,
	} },
	{ "Commission each unit, and update it in the field", {
		&flash_command, &serial_command, &change_keys_command, &finish_command,
		&verify_command, &update_command,
	} },
	{ "Work with parameters", {
		&show_command, &set_command, &diff_command,
	} },
};

static void put_usage(FILE *out)
{
	const struct command *const *command;
	const struct group *group;

	fputs("Usage: bqctl COMMAND [OPTION...] [ARGUMENT...]\n"
	      "Shows and checks batteries and chargers, and commissions TI's gauges.\n", out);
	for (group = groups; group < groups + COUNT(groups); group++) {
		fprintf(out, "\n%s:\n", group->job);
		for (command = group->commands; *command; command++)
			fprintf(out, "  %-13s%s\n", (*command)->name, (*command)->summary);
	}
	fputs("\n'bqctl COMMAND --help' has the options and an example; see also --version.\n"
	      "Exit status: 0 done, 1 a difference or a problem was found, 2 bad input,\n"
	      "3 refused, 4 no gauge or no access, 5 not confirmed, 6 failed on the way.\n", out);
}

static const struct command *find_command(const char *name)
{
	const struct command *const *command;
	const struct group *group;

	for (group = groups; group < groups + COUNT(groups); group++)
		for (command = group->commands; *command; command++)
			if (!strcmp(name, (*command)->name))
				return *command;
	die(EXIT_BAD_INPUT, "there is no command '%s'; see bqctl --help", name);
}

int main(int argc, char **argv)
{
	bool wants_help = false;
	const char *name = find_command_name(argc, argv, &wants_help);
	const struct command *command;
	enum exit_status status;
	struct options options;
	char **args;

	if (!name) {
		put_usage(wants_help ? stdout : stderr);
		return wants_help ? EXIT_OK : EXIT_BAD_INPUT;
	}
	command = find_command(name);
	args = parse_options(command, argc, argv, &options);
	if (options.json)
		say_to_stderr();
	claim_as(command->name);

	status = command->run(&options, args);
	if (fflush(stdout) || ferror(stdout))
		die(EXIT_FAILED, "cannot write the output");
	return status;
}
