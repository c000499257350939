// SPDX-License-Identifier: GPL-2.0-only
/* The command change-keys. */

#include "cmd.h"

/* A run that was cut off may have stored the new keys without telling the driver of them. */
static void read_with_either_keys(const struct gauge *gauge, const struct keys *new,
				  struct image *image)
{
	if (gauge_try_read(gauge, "48:1", image) == -EACCES) {
		say("The keys that the driver has do not open %s, so the new ones are tried.",
		    gauge->name);
		keys_give(gauge->name, new);
	}
	gauge_read_params(gauge, image);
}

/* Only a sealed gauge can test a key, and only a write of the keys takes both. */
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
	struct image image;
	struct keys keys;
	bool was_sealed;

	keys_load(args[0], &keys);
	keys_check_new(args[0], &keys);
	open_gauge(options, TO_CHANGE, &gauge);
	if (gauge.type && !gauge_has_params(&gauge))
		die(EXIT_REFUSED,
		    "the place of the keys is known only for a bq27500 or bq27501 with firmware 1.20; flash a file from TI's tools that sets them");
	read_with_either_keys(&gauge, &keys, &image);
	check_layout(&image, NULL);
	was_sealed = supply_is(gauge.name, "seal_state", "sealed");
	confirm(options, "Without %s, nobody can open %s again.", args[0], gauge.name);

	keys_write(&gauge, &keys);
	keys_give(gauge.name, &keys);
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
