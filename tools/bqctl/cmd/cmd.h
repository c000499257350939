/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The commands of bqctl
 *
 * Each command has a file here, with its options, its help, and its halves for an I2C gauge and
 * for an HDQ pack. The other files of this folder serve several commands. Only this folder sees
 * the options and asks the user questions.
 *
 * Calls go down this list only, and the folders of one line do not call each other:
 *
 *	main.c
 *	cmd/
 *	selftest/, watch/
 *	board/, gauge/, pack/
 *	image/, care/
 *	lib/
 */
#ifndef BQCTL_CMD_H
#define BQCTL_CMD_H

#include "../board/board.h"
#include "../gauge/gauge.h"
#include "../pack/pack.h"

#define MAX_SETTINGS	256

/* An option that was not given is NULL, false or -1. */
struct options {
	const char *gauge;
	const char *history;
	const char *image;
	const char *keys;
	const char *log;
	const char *run;
	int bus;
	int firmware;
	int low;
	bool afresh;
	bool check;
	bool force;
	bool json;
	bool new_cell;
	bool raw;
	bool system_scope;
	bool yes;
};

/* An option that a command takes, by its name in options.c, and what it does there. */
struct option_help {
	const char *name;
	const char *text;
};

#define HELP_GAUGE	{ "gauge", "which gauge, if there are several" }
#define HELP_KEYS	{ "keys", "the gauge's keys, if they are not the factory's" }
#define HELP_YES	{ "yes", "do not ask before what cannot be undone" }
#define HELP_JSON	{ "json", "print JSON instead of text" }
#define HELP_FIRMWARE	{ "firmware", "the firmware that a .dfi file is for, such as 1.20" }

/**
 * struct command - a command
 * @name: as it is typed
 * @summary: its line in the list of commands
 * @arguments: what follows its name, for the line of usage; may be NULL
 * @help: lines on what it does
 * @example: a command line, after "bqctl"
 * @options: those that it takes, up to an empty one
 * @min_args: the least number of arguments
 * @max_args: the greatest number
 * @run: takes the arguments, which end with NULL
 */
struct command {
	const char *name;
	const char *summary;
	const char *arguments;
	const char *help;
	const char *example;
	const struct option_help *options;
	int min_args;
	int max_args;
	enum exit_status (*run)(const struct options *options, char **args);
};

extern const struct command attach_command;
extern const struct command calibrate_command;
extern const struct command change_keys_command;
extern const struct command check_command;
extern const struct command diff_command;
extern const struct command export_command;
extern const struct command finish_command;
extern const struct command flash_command;
extern const struct command learn_command;
extern const struct command report_command;
extern const struct command selftest_command;
extern const struct command serial_command;
extern const struct command set_command;
extern const struct command setup_command;
extern const struct command show_command;
extern const struct command status_command;
extern const struct command update_command;
extern const struct command verify_command;
extern const struct command watch_command;

/* A command that changes a supply claims it, so that no other command changes it meanwhile. */
enum use {
	TO_READ,
	TO_CHANGE,
};

/* options.c */
const char *find_command_name(int argc, char **argv, bool *wants_help);
char **parse_options(const struct command *command, int argc, char **argv, struct options *options);

/* confirm.c */
__printf(2, 3) void confirm(const struct options *options, const char *format, ...);
void confirm_and_program(const struct options *options, const struct pack *old,
			 const struct pack *new);

/* target.c */
void give_keys(const struct options *options, const char *supply);
void open_gauge(const struct options *options, enum use use, struct gauge *gauge);
bool open_pack(const struct options *options, enum use use, struct pack *pack);
void load_params(const struct options *options, enum use use, struct gauge *gauge,
		 u8 blocks[SUBCLASSES], bool needs_names, struct image *image);

/* golden.c */
void load_golden(const struct options *options, const char *path, struct image *golden);
void read_beside_golden(const struct gauge *gauge, const struct image *golden, struct image *image);
bool is_for_other_gauge(const struct image *golden, const struct image *image, char why[LINE_SIZE]);
bool is_beyond_board(const struct gauge *gauge, const struct image *image, char why[LINE_SIZE]);

/* charger.c */
bool drive_charger(const struct gauge *gauge, const char *behaviour);
long gauge_current_ma(const struct gauge *gauge);
bool await_rest(const struct gauge *gauge, long limit_ma);
void need_rest_for_restart(const struct gauge *gauge);
int stop_ma_of(const struct gauge *gauge);
void read_board_limits(const struct gauge *gauge, struct cell_limits *limits);

/* print.c */
extern const struct difference_visitor difference_printer;
void print_difference(const struct difference *difference, void *names);
void json_difference(const struct difference *difference, void *names);
void json_version(const char *key, int version);
void json_findings(const struct findings *findings);

/* check.c */
bool check_board(const struct options *options, bool may_unseal, struct findings *findings);

#endif
