// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <strings.h>

#include "bqctl.h"

struct options options = { .firmware = -1 };

static const char usage[] =
	"Usage: bqctl [OPTION...] COMMAND [ARGUMENT...]\n"
	"Shows batteries and chargers, and commissions bq27500, bq27501 and bq27530 gauges.\n"
	"\n"
	"  status [--json]           every supply, what protects the cell, why a charge is slow\n"
	"  selftest [--log FILE]     check the board's wiring in five minutes, and write a report\n"
	"      --yes                 ask for no plug or unplug, and skip those steps\n"
	"  attach TTY CHIP [SHUNT]   read a bq26500 or bq26501 on a serial cable, until stopped\n"
	"      --scope system        this computer runs from that pack; the default is device\n"
	"  setup                     write the device tree's cell and sense resistor to the gauge\n"
	"  calibrate offsets         measure the offsets, with no current flowing\n"
	"  calibrate gain MA         correct the gain by a meter's reading in mA\n"
	"  learn [--log FILE]        lead through the learning cycle, or go on with it\n"
	"  export [--raw] [FILE]     write the golden image, or a copy of the data flash\n"
	"  flash FILE                load a FlashStream or .dfi file\n"
	"      --check               only say what the file is for; needs no gauge\n"
	"      --force               allow a file that replaces the firmware, cannot be checked,\n"
	"                            or has another chip's name in its data\n"
	"  finish                    restart the gauge, start Impedance Track, and seal it\n"
	"      --force               learn or finish though the gauge's values look wrong\n"
	"  serial [TEXT]             show or write the unit's serial number\n"
	"  change-keys FILE          give the gauge the two keys in FILE, and test them\n"
	"  show [NAME]               parameters of the data flash, with units and ranges\n"
	"  set NAME=VALUE...         change them; a value may have a unit, as in 3.2V\n"
	"                            and a NAME may be SUBCLASS:OFFSET:TYPE, as in 48:8:I2\n"
	"      --force               allow a value that no cell has\n"
	"      --image FILE          show or set those of an image instead\n"
	"  diff A B                  compare two images; \"gauge\" stands for the gauge\n"
	"\n"
	"  -g, --gauge NAME          which gauge, if there are several\n"
	"      --firmware VERSION    the firmware that a .dfi file is for, such as 1.20\n"
	"      --keys FILE           the gauge's keys, if they are not the factory's\n"
	"  -y, --yes                 do not ask before what cannot be undone\n"
	"  -h, --help                show this\n"
	"      --version             show the version\n"
	"\n"
	"Exit status: 0 done, 1 the images differ, 2 bad input, 3 refused, 4 no gauge or no\n"
	"access, 5 not confirmed, 6 failed on the way.\n"
	"Of selftest: 0 passed, 1 a check failed, 3 a needed step could not run, 5 interrupted.\n";

static const struct option long_options[] = {
	{ "check", no_argument, NULL, 'c' },
	{ "firmware", required_argument, NULL, 'V' },
	{ "force", no_argument, NULL, 'f' },
	{ "gauge", required_argument, NULL, 'g' },
	{ "help", no_argument, NULL, 'h' },
	{ "image", required_argument, NULL, 'i' },
	{ "json", no_argument, NULL, 'j' },
	{ "keys", required_argument, NULL, 'k' },
	{ "log", required_argument, NULL, 'l' },
	{ "raw", no_argument, NULL, 'r' },
	{ "scope", required_argument, NULL, 's' },
	{ "version", no_argument, NULL, 'v' },
	{ "yes", no_argument, NULL, 'y' },
	{ }
};

/* @options has the letters of those that it takes, beside the ones that all do. */
static const struct command {
	const char *name;
	enum exit_status (*run)(char **args);
	int min_args;
	int max_args;
	const char *options;
} commands[] = {
	{ "status", run_status, 0, 0, "j" },
	{ "selftest", run_selftest, 0, 0, "l" },
	{ "attach", run_attach, 2, 3, "s" },
	{ "setup", run_setup, 0, 0, "" },
	{ "calibrate", run_calibrate, 1, 2, "" },
	{ "learn", run_learn, 0, 0, "fl" },
	{ "export", run_export, 0, 1, "r" },
	{ "flash", run_flash, 1, 1, "cfV" },
	{ "finish", run_finish, 0, 0, "f" },
	{ "serial", run_serial, 0, 1, "" },
	{ "change-keys", run_change_keys, 1, 1, "" },
	{ "show", run_show, 0, 1, "iV" },
	{ "set", run_set, 1, MAX_SETTINGS, "fi" },
	{ "diff", run_diff, 2, 2, "V" },
};

static void take_option(int letter)
{
	switch (letter) {
	case 'c':
		options.check = true;
		break;
	case 'V':
		options.firmware = parse_version(optarg);
		if (options.firmware < 0)
			die(EXIT_BAD_INPUT, "--firmware takes a version such as 1.20, not '%s'",
			    optarg);
		break;
	case 'f':
		options.force = true;
		break;
	case 'g':
		options.gauge = optarg;
		break;
	case 'h':
		fputs(usage, stdout);
		exit(EXIT_OK);
	case 'i':
		options.image = optarg;
		break;
	case 'j':
		options.json = true;
		break;
	case 'k':
		options.keys = optarg;
		break;
	case 'l':
		options.log = optarg;
		break;
	case 'r':
		options.raw = true;
		break;
	case 's':
		options.system_scope = !strcasecmp(optarg, "system");
		if (!options.system_scope && strcasecmp(optarg, "device"))
			die(EXIT_BAD_INPUT, "--scope takes system or device, not '%s'", optarg);
		break;
	case 'v':
		puts("bqctl " VERSION);
		exit(EXIT_OK);
	case 'y':
		options.yes = true;
		break;
	default:
		die(EXIT_BAD_INPUT, "see bqctl --help");
	}
}

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	die(EXIT_BAD_INPUT, "there is no command '%s'; see bqctl --help", name);
}

/* A meter shows a discharge as negative, which getopt would take for an option. */
static void drop_meter_sign(char **argv)
{
	for (; argv[0] && argv[1]; argv++)
		if (!strcmp(argv[0], "gain") && argv[1][0] == '-' && isdigit((u8)argv[1][1]))
			argv[1]++;
}

int main(int argc, char **argv)
{
	bool given[UCHAR_MAX + 1] = { };
	const struct command *command;
	const struct option *option;
	enum exit_status status;
	int letter, count;

	drop_meter_sign(argv);
	while ((letter = getopt_long(argc, argv, "g:hy", long_options, NULL)) >= 0) {
		take_option(letter);
		given[letter] = true;
	}
	if (optind >= argc) {
		fputs(usage, stderr);
		return EXIT_BAD_INPUT;
	}

	command = find_command(argv[optind]);
	/* "set --check" must not go on to write. */
	for (option = long_options; option->name; option++)
		if (given[option->val] && !strchr("gky", option->val) &&
		    !strchr(command->options, option->val))
			die(EXIT_BAD_INPUT, "%s does not take --%s", command->name, option->name);
	count = argc - optind - 1;
	if (count < command->min_args || count > command->max_args)
		die(EXIT_BAD_INPUT, "too %s arguments for %s; see bqctl --help",
		    count < command->min_args ? "few" : "many", command->name);
	if (!options.log)
		options.log = command->run == run_learn ? "bqctl-learn.csv" : "bqctl-selftest.txt";

	if (pack_run(command->name, &argv[optind + 1]))
		status = EXIT_OK;
	else
		status = command->run(&argv[optind + 1]);
	if (fflush(stdout) || ferror(stdout))
		die(EXIT_FAILED, "cannot write the output");
	return status;
}
