// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command update. It keeps no record of how far it has come: each run compares the gauge with
 * the image anew, and each block is written whole or not at all.
 */

#include "cmd.h"

static bool is_for_other_cell(const struct image *golden, const struct image *old)
{
	return param_at(golden, param_find(golden, "Design Capacity")) &&
	       param_get(golden, "Design Capacity") != param_get(old, "Design Capacity");
}

static void need_fit(const struct options *options, const char *path, const struct image *golden,
		     const struct image *old)
{
	bool has_learnt = param_get(old, "IT Enable");
	char why[LINE_SIZE];

	if (is_for_other_gauge(golden, old, why))
		die(EXIT_REFUSED, "%s", why);
	if (options->afresh)
		return;
	if (golden->firmware != old->firmware)
		die(EXIT_REFUSED,
		    "%s is for firmware %x.%02x, and the gauge has %x.%02x. To take over the settings that both firmwares have, give --afresh",
		    path, golden->firmware >> 8, golden->firmware & 0xff, old->firmware >> 8,
		    old->firmware & 0xff);
	if (is_for_other_cell(golden, old) && !options->new_cell)
		die(EXIT_REFUSED, "%s is for a cell of %g mAh, and the gauge for one of %g mAh. %s",
		    path, param_get(golden, "Design Capacity"), param_get(old, "Design Capacity"),
		    has_learnt ? "If the cell has been replaced, give --afresh" :
		    "The gauge is not in service, so use 'bqctl flash', or give --afresh");
}

/* Impedance Track stays as it is, since only its own command may start it. */
static void take_learning(const struct image *golden, const struct image *old, struct image *new)
{
	take_kind(new, golden, OF_LEARNING);
	param_set(new, "IT Enable", param_get(old, "IT Enable"));
}

/*
 * The gauge has to restart, or it would go on from the old cell's values in its RAM. Design
 * Capacity comes last, because its difference is what makes the next run start afresh again.
 */
static void write_afresh(const struct gauge *gauge, const struct image *old,
			 const struct image *new)
{
	struct image most = *new;

	param_set(&most, "Design Capacity", param_get(old, "Design Capacity"));
	upload_changes(gauge, old, &most);
	gauge_command(gauge, "reset");
	upload_changes(gauge, &most, new);
}

static enum exit_status run_update(const struct options *options, char **args)
{
	struct image golden, old, new;
	char why[LINE_SIZE];
	struct gauge gauge;
	bool afresh;

	load_golden(options, args[0], &golden);
	if (options->new_cell && !image_has_kind(&golden, OF_LEARNING))
		die(EXIT_BAD_INPUT, "%s has no learnt values for a new cell", args[0]);
	open_gauge(options, TO_CHANGE, &gauge);
	seal_remember(&gauge);
	if (seal_restore(&gauge))
		say("An update that was cut off had left %s open. It is sealed again.", gauge.name);
	read_beside_golden(&gauge, &golden, &old);
	seal_forget();
	need_fit(options, args[0], &golden, &old);

	new = old;
	take_kind(&new, &golden, OF_PRODUCT);
	afresh = options->new_cell || is_for_other_cell(&golden, &old);
	if (afresh)
		take_learning(&golden, &old, &new);
	check_layout(&old, &new);
	if (!options->force)
		check_values(&old, &new);
	if (param_get(&new, "Flash Update OK Voltage") !=
	    param_get(&old, "Flash Update OK Voltage"))
		check_flash_voltage(&new, gauge_charge_mv(&gauge));

	/* With a new cell the gauge restarts in any case, since a cut may have come just before. */
	if (!compare_images(&old, &new, &difference_printer) && !afresh) {
		say("Nothing has to be changed.");
		if (options->afresh)
			say("If a cell of the same type has been put in, give --new-cell.");
		return EXIT_OK;
	}
	if (is_beyond_board(&gauge, &new, why))
		warn("%s may be for another board: %s", args[0], why);
	confirm(options, afresh ? "This restarts %s, which forgets the cell that it has learnt." :
				  "This changes those settings of %s.", gauge.name);
	if (afresh && !options->force)
		need_rest_for_restart(&gauge);
	seal_remember(&gauge);
	if (afresh)
		write_afresh(&gauge, &old, &new);
	else
		upload_changes(&gauge, &old, &new);
	seal_forget();
	say("%s has the settings of %s, and has kept its calibration%s.", gauge.name, args[0],
	    afresh ? "" : " and what it has learnt");
	return EXIT_OK;
}

const struct command update_command = {
	.name = "update",
	.summary = "bring a unit in service to a new golden image",
	.arguments = "FILE",
	.help = "Writes the product's settings from a golden image. The unit keeps its\n"
		"calibration, serial number and keys, and what it has learnt. Nothing is written\n"
		"if nothing differs. After a cut, the same command completes the update.\n",
	.example = "update --yes --keys product.keys golden.fs",
	.options = (const struct option_help []) {
		{ "afresh", "allow an image for another cell or firmware" },
		{ "new-cell", "forget what was learnt of a cell that is replaced" },
		{ "force", "allow a value that no cell has" },
		HELP_FIRMWARE,
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = 1,
	.run = run_update,
};
