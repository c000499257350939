// SPDX-License-Identifier: GPL-2.0-only
/* The command show. */

#include <math.h>

#include "cmd.h"

/**
 * struct row - a parameter as it is shown
 * @name: its name
 * @value: its value, as text
 * @number: its value if that is a number, or else NAN
 * @unit: the unit of both
 * @range: the values that it takes
 * @kind: whose value it is, or NULL
 * @bits: the names of its bits that are set, each after a blank
 * @is_bytes: @value is a long row of hex digits
 */
struct row {
	const char *name;
	char value[VALUE_SIZE];
	double number;
	const char *unit;
	char range[VALUE_SIZE];
	const char *kind;
	char bits[2 * VALUE_SIZE];
	bool is_bytes;
};

/* Which parameters are shown: those whose name has @part in it, or is @part with @whole. */
struct listing {
	bool json;
	const char *part;
	bool whole;
	int count;
};

static bool is_listed(const struct listing *listing, const char *name)
{
	return !listing->part || name_matches(name, listing->part, listing->whole);
}

static void json_row(const struct row *row)
{
	json_object(NULL);
	json_string("name", row->name);
	if (isnan(row->number))
		json_string("value", row->value);
	else
		json_real("value", row->number);
	json_string("unit", row->unit);
	json_string("range", row->range);
	if (row->kind)
		json_string("kind", row->kind);
	json_end();
}

/* The JSON document begins with the first row, so that an error leaves no half of one. */
static void show_row(struct listing *listing, const struct row *row)
{
	if (!listing->count++ && listing->json)
		json_array(NULL);
	if (listing->json)
		json_row(row);
	else if (row->is_bytes)
		printf("%-25s %s\n", row->name, row->value);
	else if (!strcmp(row->unit, "0.1 C"))
		printf("%-25s %8s %-9s %-13s (%.1f C)\n", row->name, row->value, row->unit,
		       row->range, row->number / 10);
	else if (row->bits[0])
		printf("%-25s %8s %-9s %-13s (%s)\n", row->name, row->value, row->unit, row->range,
		       row->bits + 1);
	else
		printf("%-25s %8s %-9s %s\n", row->name, row->value, row->unit, row->range);
}

static void name_bits(const struct image *image, const struct param *word, struct row *row)
{
	const struct param *bit;
	const char *name;
	int length = 0;

	for (bit = params; bit->name; bit++) {
		name = bit->name + strlen(BIT_PREFIX);
		if (bit->type == PARAM_BIT && bit->subclass == word->subclass &&
		    bit->offset == word->offset && param_at(image, bit) &&
		    param_get(image, bit->name))
			length += sprintf(row->bits + length, " %.*s", (int)strlen(name) - 1, name);
	}
}

static void show_param(struct listing *listing, const struct image *image,
		       const struct param *param)
{
	struct row row = {
		.name = param->name, .unit = param->unit, .is_bytes = param->type == PARAM_BYTES,
	};

	param_format(image, param, row.value);
	value_format_range(param, row.range);
	if (param->layouts)
		row.kind = kind_name(param->kind);
	if (param->layouts && param->type == PARAM_HEX)
		name_bits(image, param, &row);
	row.number = row.is_bytes || param->type == PARAM_STRING ? NAN : strtod(row.value, NULL);
	show_row(listing, &row);
}

static void show_params(struct listing *listing, const struct image *image, bool whole)
{
	const struct param *param;

	listing->whole = whole;
	for (param = params; param->name; param++)
		if (param_at(image, param) && is_listed(listing, param->name))
			show_param(listing, image, param);
}

static void show_gauge(const struct options *options, struct listing *listing)
{
	u8 blocks[SUBCLASSES] = { };
	struct gauge gauge;
	struct image image;
	struct param place;

	if (listing->part && param_from_place(listing->part, &place)) {
		param_add_blocks(&place, blocks);
		load_params(options, TO_READ, &gauge, blocks, false, &image);
		show_param(listing, &image, &place);
		return;
	}

	load_params(options, TO_READ, &gauge, blocks, true, &image);
	show_params(listing, &image, true);
	if (!listing->count)
		show_params(listing, &image, false);
	/* This says whether the name is not known, or the image lacks the parameter. */
	if (!listing->count && listing->part)
		show_param(listing, &image, param_find(&image, listing->part));
}

static void show_fields(struct listing *listing, const struct pack *pack, bool whole)
{
	const struct pack_field *field;
	struct row row;

	listing->whole = whole;
	for (field = pack_fields; field->name; field++) {
		if (!is_listed(listing, field->name))
			continue;
		row = (struct row) {
			.name = field->name, .unit = pack_field_unit(pack, field), .range = "fixed",
		};
		pack_field_format(pack, field, row.value);
		row.number = strcmp(row.value, "none") ? strtod(row.value, NULL) : NAN;
		if (!pack_field_is_fixed(pack, field))
			pack_field_format_range(pack, field, row.range);
		show_row(listing, &row);
	}
}

static void show_pack(const struct pack *pack, struct listing *listing)
{
	show_fields(listing, pack, true);
	if (!listing->count)
		show_fields(listing, pack, false);
	if (!listing->count && listing->part)
		pack_field_find(listing->part);
	if (pack->shunt_mohm)
		return;
	fflush(stdout);
	fprintf(stderr, "The sense resistor is not known, so uV and uVh are across it. %s\n",
		pack->node[0] ? "Give shunt-resistor-micro-ohms in the gauge's node." :
		"One from 'bqctl attach' or shunt_micro_ohms= needs debugfs and a Design Capacity.");
}

static enum exit_status run_show(const struct options *options, char **args)
{
	struct listing listing = { .json = options->json, .part = args[0] };
	struct pack pack;

	if (open_pack(options, TO_READ, &pack))
		show_pack(&pack, &listing);
	else
		show_gauge(options, &listing);
	if (options->json && !listing.count)
		json_array(NULL);
	if (options->json)
		json_end();
	return EXIT_OK;
}

const struct command show_command = {
	.name = "show",
	.summary = "show parameters, with their units and ranges",
	.arguments = "[NAME]",
	.help = "Shows the parameters of the gauge, the pack or an image: all of them, or those\n"
		"with NAME in their name. NAME may be SUBCLASS:OFFSET:TYPE, as in 48:8:I2.\n",
	.example = "show taper",
	.options = (const struct option_help []) {
		{ "image", "show those of a file instead" },
		HELP_FIRMWARE,
		HELP_JSON,
		HELP_GAUGE,
		HELP_KEYS,
		{ }
	},
	.max_args = 1,
	.run = run_show,
};
