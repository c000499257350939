// SPDX-License-Identifier: GPL-2.0-only
/* Reads the command line, and prints the help of a command. */

#include <ctype.h>
#include <getopt.h>
#include <strings.h>

#include "cmd.h"

#define SHORT_OPTIONS	":g:hy"
#define HELP_COLUMN	26
#define MOST_LOW_PERCENT	95

enum option_id {
	OPT_GAUGE = 'g',
	OPT_HELP = 'h',
	OPT_YES = 'y',
	OPT_AFRESH = UCHAR_MAX + 1,
	OPT_BUS,
	OPT_CHECK,
	OPT_FIRMWARE,
	OPT_FORCE,
	OPT_HISTORY,
	OPT_IMAGE,
	OPT_JSON,
	OPT_KEYS,
	OPT_LOG,
	OPT_LOW,
	OPT_NEW_CELL,
	OPT_RAW,
	OPT_RUN,
	OPT_SCOPE,
	OPT_VERSION,
};

/*
 * An option has one name and one kind of argument in all commands. Every command accepts those
 * that are @common, so that a script can give the same ones to each.
 */
static const struct known_option {
	const char *name;
	const char *argument;
	enum option_id id;
	bool common;
} known[] = {
	{ "gauge", "NAME", OPT_GAUGE, true },
	{ "help", NULL, OPT_HELP, true },
	{ "keys", "FILE", OPT_KEYS, true },
	{ "version", NULL, OPT_VERSION, true },
	{ "yes", NULL, OPT_YES, true },
	{ "afresh", NULL, OPT_AFRESH, false },
	{ "bus", "N", OPT_BUS, false },
	{ "check", NULL, OPT_CHECK, false },
	{ "firmware", "VERSION", OPT_FIRMWARE, false },
	{ "force", NULL, OPT_FORCE, false },
	{ "history", "FILE", OPT_HISTORY, false },
	{ "image", "FILE", OPT_IMAGE, false },
	{ "json", NULL, OPT_JSON, false },
	{ "log", "FILE", OPT_LOG, false },
	{ "low", "PERCENT", OPT_LOW, false },
	{ "new-cell", NULL, OPT_NEW_CELL, false },
	{ "raw", NULL, OPT_RAW, false },
	{ "run", "COMMAND", OPT_RUN, false },
	{ "scope", "SCOPE", OPT_SCOPE, false },
};

/* Finds the first option whose name begins with @word, which may go on with "=VALUE". */
static const struct known_option *find_known(const char *word)
{
	size_t i, length = strcspn(word, "=");

	for (i = 0; length && i < COUNT(known); i++)
		if (!strncmp(known[i].name, word, length))
			return &known[i];
	return NULL;
}

static bool lists_option(const struct command *command, const struct known_option *option)
{
	const struct option_help *help;

	for (help = command->options; help->name; help++)
		if (!strcmp(help->name, option->name))
			return true;
	return false;
}

static noreturn void show_version(void)
{
	puts("bqctl " VERSION);
	exit(EXIT_OK);
}

static noreturn void show_help(const struct command *command)
{
	const struct known_option *option;
	const struct option_help *help;
	int width;

	printf("Usage: bqctl %s [OPTION...]%s%s\n%s\n", command->name,
	       command->arguments ? " " : "", command->arguments ?: "", command->help);
	for (help = command->options; help->name; help++) {
		option = find_known(help->name);
		if (!option)
			abort();
		width = option->id <= UCHAR_MAX ? printf("  -%c, ", option->id) : printf("      ");
		width += printf("--%s %s", option->name, option->argument ?: "");
		printf("%*s%s\n", HELP_COLUMN - width, "", help->text);
	}
	printf("\nExample: bqctl %s\n", command->example);
	exit(EXIT_OK);
}

/*
 * Options may come before the command, and so this has to skip their arguments. Returns NULL if
 * there is no command. Whether the options suit the command is left to parse_options().
 */
const char *find_command_name(int argc, char **argv, bool *wants_help)
{
	const struct known_option *option;
	const char *word;
	int i;

	for (i = 1; i < argc; i++) {
		word = argv[i];
		if (word[0] != '-' || !word[1])
			return word;
		if (!strcmp(word, "--"))
			return argv[i + 1];
		if (word[1] != '-') {
			word += 1 + strspn(word + 1, "y");
			*wants_help |= *word == OPT_HELP;
			i += !strcmp(word, "g");
			continue;
		}
		option = find_known(word + 2);
		if (!option)
			die(EXIT_BAD_INPUT, "there is no option %s; see bqctl --help", word);
		if (option->id == OPT_VERSION)
			show_version();
		*wants_help |= option->id == OPT_HELP;
		i += option->argument && !strchr(word, '=');
	}
	return NULL;
}

static int parse_bounded(const char *option, const char *text, int most)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (!isdigit((u8)*text) || (*end && strcmp(end, "%")) || number > most)
		die(EXIT_BAD_INPUT, "%s takes a whole number from 0 to %d, not '%s'", option, most,
		    text);
	return number;
}

static void take_option(enum option_id id, const struct command *command, struct options *options)
{
	switch (id) {
	case OPT_AFRESH:
		options->afresh = true;
		break;
	case OPT_BUS:
		options->bus = parse_bounded("--bus", optarg, INT16_MAX);
		break;
	case OPT_CHECK:
		options->check = true;
		break;
	case OPT_FIRMWARE:
		options->firmware = parse_version(optarg);
		if (options->firmware < 0)
			die(EXIT_BAD_INPUT, "--firmware takes a version such as 1.20, not '%s'",
			    optarg);
		break;
	case OPT_FORCE:
		options->force = true;
		break;
	case OPT_GAUGE:
		options->gauge = optarg;
		break;
	case OPT_HELP:
		show_help(command);
	case OPT_HISTORY:
		options->history = optarg;
		break;
	case OPT_IMAGE:
		options->image = optarg;
		break;
	case OPT_JSON:
		options->json = true;
		break;
	case OPT_KEYS:
		options->keys = optarg;
		break;
	case OPT_LOG:
		options->log = optarg;
		break;
	case OPT_LOW:
		options->low = parse_bounded("--low", optarg, MOST_LOW_PERCENT);
		break;
	case OPT_NEW_CELL:
		options->new_cell = true;
		break;
	case OPT_RUN:
		options->run = optarg;
		break;
	case OPT_RAW:
		options->raw = true;
		break;
	case OPT_SCOPE:
		options->system_scope = !strcasecmp(optarg, "system");
		if (!options->system_scope && strcasecmp(optarg, "device"))
			die(EXIT_BAD_INPUT, "--scope takes system or device, not '%s'", optarg);
		break;
	case OPT_VERSION:
		show_version();
	case OPT_YES:
		options->yes = true;
		break;
	}
}

/* @word is the one of the command line that getopt has refused. */
static noreturn void refuse_option(const struct command *command, const char *word,
				   bool lacks_value)
{
	const struct known_option *option = word[1] == '-' ? find_known(word + 2) : NULL;

	if (lacks_value)
		die(EXIT_BAD_INPUT, "%s needs a value; see bqctl %s --help", word, command->name);
	if (option && !option->common && !lists_option(command, option))
		die(EXIT_BAD_INPUT, "%s does not take --%s; see bqctl %s --help", command->name,
		    option->name, command->name);
	die(EXIT_BAD_INPUT, "cannot tell what %s means; see bqctl %s --help", word, command->name);
}

/* getopt is given only the command's own options, so no other makes an abbreviation ambiguous. */
static void list_options(const struct command *command, struct option *list)
{
	const struct known_option *option;

	for (option = known; option < known + COUNT(known); option++)
		if (option->common || lists_option(command, option))
			*list++ = (struct option) {
				.name = option->name,
				.has_arg = option->argument ? required_argument : no_argument,
				.val = option->id,
			};
	*list = (struct option) { };
}

/* A meter shows a discharge as negative, which getopt would take for an option. */
static bool is_argument(const char *word)
{
	return word[0] != '-' || !word[1] || isdigit((u8)word[1]);
}

/* Returns the command's arguments, which end with NULL. They take the place of @argv. */
char **parse_options(const struct command *command, int argc, char **argv, struct options *options)
{
	struct option list[COUNT(known) + 1];
	bool options_ended = false;
	int id, count = 0;
	char *word;

	*options = (struct options) { .bus = -1, .firmware = -1, .low = -1 };
	list_options(command, list);
	while (optind < argc) {
		word = argv[optind];
		if (options_ended || is_argument(word)) {
			argv[count++] = argv[optind++];
		} else if (!strcmp(word, "--")) {
			options_ended = true;
			optind++;
		} else {
			id = getopt_long(argc, argv, "+" SHORT_OPTIONS, list, NULL);
			if (id == '?' || id == ':')
				refuse_option(command, word, id == ':');
			take_option(id, command, options);
		}
	}

	/* The first word is the command's name. */
	argv[count--] = NULL;
	if (count < command->min_args || count > command->max_args)
		die(EXIT_BAD_INPUT, "too %s arguments for %s; see bqctl %s --help",
		    count < command->min_args ? "few" : "many", command->name, command->name);
	return &argv[1];
}
