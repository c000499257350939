// SPDX-License-Identifier: GPL-2.0-only
/* The command setup. */

#include "cmd.h"

#define SCALED_BLOCKS	"36:1 48:1 49:1 81:1"

/* Once Impedance Track runs, the driver leaves Qmax to the gauge. */
static void tell_of_old_learning(const struct gauge *gauge, int old_mah, int new_mah)
{
	if (old_mah == new_mah || !supply_is(gauge->name, "impedance_track", "1"))
		return;
	say("%s keeps what it has learnt of its cell of %d mAh. If that cell has been replaced,\n"
	    "run 'bqctl update --new-cell' with the new cell's golden image.", gauge->name,
	    old_mah);
}

/* @design_mah is the Design Capacity from before the driver wrote the node's. */
static void scale(const struct gauge *gauge, int design_mah)
{
	struct image old, wanted, new;

	gauge_read_image(gauge, SCALED_BLOCKS, &old);
	if (param_get(&old, "Design Capacity") <= 0)
		return;
	scale_params(&old, design_mah, &wanted, &new);
	check_layout(&old, &new);
	upload_changes(gauge, &old, &new);
	scale_report(&old, &wanted, &new);
	tell_of_old_learning(gauge, design_mah, param_get(&old, "Design Capacity"));
}

/* @image has the gauge's values. Returns how many of them are kept against the node's. */
static unsigned int write_node_values(const struct gauge *gauge, const struct image *image,
				      bool force)
{
	char command[2 * VALUE_SIZE] = "update-flash", kept[VALUE_SIZE] = "";
	struct cell_limits limits;

	read_board_limits(gauge, &limits);
	if (!force)
		list_owners_values(image, &limits, !gauge_differs(gauge), kept);
	if (kept[0])
		sprintf(command, "update-flash-except%s", kept);
	return gauge_command(gauge, command);
}

/* A charger has its own steps and default, and so may stop sooner than the battery node says. */
static void raise_taper(const struct gauge *gauge)
{
	int ma, stop_ma = stop_ma_of(gauge);
	struct image old, new;

	if (!stop_ma)
		return;
	gauge_read_image(gauge, "36:1", &old);
	ma = param_get(&old, "Taper Current");
	if (ma > stop_ma)
		return;
	new = old;
	param_set(&new, "Taper Current", taper_for(stop_ma));
	upload_changes(gauge, &old, &new);
	say("Taper Current: %d -> %d mA, since the charger stops at %d mA.", ma, taper_for(stop_ma),
	    stop_ma);
}

/* The driver writes the device tree's values, and what follows from those is written here. */
static void setup_gauge(const struct gauge *gauge, bool force)
{
	unsigned int kept = 0;
	struct image image;

	if (gauge_has_params(gauge)) {
		gauge_read_params(gauge, &image);
		kept = write_node_values(gauge, &image, force);
		raise_taper(gauge);
		scale(gauge, param_get(&image, "Design Capacity"));
	} else {
		gauge_command(gauge, "update-flash");
		say("Qmax and the thresholds are not scaled. Set them by SUBCLASS:OFFSET:TYPE.");
	}

	if (gauge->type == BQ27530_TYPE && gauge_differs(gauge))
		say("%s still lacks its sense resistor; the kernel's log says what to do.",
		    gauge->name);
	else if (kept)
		say("%s has kept %u value%s of its own; 'bqctl setup --force' writes the node's.",
		    gauge->name, kept, kept == 1 ? "" : "s");
	else
		say("%s has the values of its device tree nodes.", gauge->name);
}

static void setup_pack(const struct options *options, const struct pack *pack)
{
	struct pack new = *pack;
	char why[VALUE_SIZE];

	pack_take_battery_node(&new);
	say("No node gives Low Voltage, Standby Current, Filter Threshold, Self Discharge, the\n"
	    "compensations, the GPIO pin or the IDs. They are left for 'bqctl set'.");

	if (pack_is_unlikely(pack, &new, why))
		die(EXIT_REFUSED, "%s; correct the battery node, or use 'bqctl set --force'", why);
	/* This is no refusal, since a blank EEPROM has no Low Voltage yet. */
	if (pack_is_at_odds(pack, &new, why))
		say("Correct this afterwards with 'bqctl set': %s.", why);
	confirm_and_program(options, pack, &new);
}

static enum exit_status run_setup(const struct options *options, char **args)
{
	struct gauge gauge;
	struct pack pack;

	(void)args;
	if (open_pack(options, TO_CHANGE, &pack)) {
		setup_pack(options, &pack);
	} else {
		open_gauge(options, TO_CHANGE, &gauge);
		setup_gauge(&gauge, options->force);
	}
	return EXIT_OK;
}

const struct command setup_command = {
	.name = "setup",
	.summary = "write the device tree's cell to the gauge",
	.help = "Writes the cell and the sense resistor of the device tree to the gauge or the\n"
		"pack, and scales the thresholds that depend on the capacity. A gauge keeps the\n"
		"values that you have set, unless they are beyond the cell's limits.\n",
	.example = "setup",
	.options = (const struct option_help []) {
		{ "force", "write the battery node's values over yours" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.run = run_setup,
};
