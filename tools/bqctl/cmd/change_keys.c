// SPDX-License-Identifier: GPL-2.0-only
/* The command change-keys. */

#include "cmd.h"

/*
 * A gauge that the driver's keys do not open is left to keys_write(). It may have the new keys
 * from a run that was cut off, and then nothing is written.
 */
static void need_known_layout(const struct gauge *gauge)
{
	struct image image;

	if (gauge->type && !gauge_has_params(gauge))
		die(EXIT_REFUSED,
		    "the place of the keys is known only for %s; flash a file from TI's tools that sets them",
		    KNOWN_LAYOUTS);
	if (gauge_try_read(gauge, "48:1", &image) == -EACCES)
		return;
	gauge_read_image(gauge, "48:1", &image);
	check_layout(&image, NULL);
}

/* Only a sealed gauge can test a key, and only a change of the keys takes both. */
static void test_keys(const struct gauge *gauge, const struct keys *keys, bool was_sealed)
{
	char command[PATH_MAX];

	gauge_debug_path(gauge, "command", command);
	if (!was_sealed)
		undo_note(gauge->name, command, "unseal");
	gauge_command(gauge, "seal");
	keys_write(gauge, keys);
	if (!was_sealed)
		gauge_command(gauge, "unseal");
	undo_forget(command);
}

static enum exit_status run_change_keys(const struct options *options, char **args)
{
	struct gauge gauge;
	struct keys keys;
	bool was_sealed;

	keys_load(args[0], &keys);
	keys_check_new(args[0], &keys);
	open_gauge(options, TO_CHANGE, &gauge);
	need_known_layout(&gauge);
	was_sealed = supply_is(gauge.name, "seal_state", "sealed");
	confirm(options, "Without %s, nobody can open %s again.", args[0], gauge.name);

	keys_write(&gauge, &keys);
	say("The new keys are stored. Testing them.");
	test_keys(&gauge, &keys, was_sealed);
	say("The new keys open %s, which is %s. Give them with --keys from now on.", gauge.name,
	    was_sealed ? "sealed again" : "left unsealed");
	return EXIT_OK;
}

const struct command change_keys_command = {
	.name = "change-keys",
	.summary = "give the gauge keys of your own",
	.arguments = "FILE",
	.help = "Stores the unseal key and the full-access key of FILE in the gauge, and tests\n"
		"them. FILE has two numbers of eight hex digits.\n",
	.example = "change-keys product.keys",
	.options = (const struct option_help []) {
		HELP_GAUGE,
		{ "keys", "the gauge's present keys, if not the factory's" },
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = 1,
	.run = run_change_keys,
};
