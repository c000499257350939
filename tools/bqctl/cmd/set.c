// SPDX-License-Identifier: GPL-2.0-only
/* The command set. */

#include <math.h>

#include "cmd.h"

#define FORMAT_1	"; Golden image of a "
/* No calibration moves a floating-point value by this factor. */
#define FLOAT_FACTOR	10

/* What a NAME=VALUE asks for. */
struct setting {
	struct param param;
	const char *value;
};

/* Writing it anew would drop whatever else a file of TI's does. */
static void need_own_image(const char *path)
{
	char line[VALUE_SIZE];
	struct file file;

	file_load(path, &file);
	snprintf(line, sizeof(line), "%.*s", (int)file.size, file.data);
	free(file.data);
	if (file.is_dfi || file.sum.first_rom_line || file.sum.sets_keys ||
	    (strstr(line, BQ275XX_FS_BEGIN) != line && strstr(line, FORMAT_1) != line))
		die(EXIT_BAD_INPUT, "only an exported image can be changed, and %s is none", path);
}

/* Split @arg at its equals sign. Returns whether it gives a place, and not a name. */
static bool split_setting(char *arg, struct setting *setting)
{
	char *value = strchr(arg, '=');

	if (!value)
		die(EXIT_BAD_INPUT, "expected NAME=VALUE, not '%s'", arg);
	*value = 0;
	setting->value = value + 1;
	if (param_from_place(arg, &setting->param))
		return true;
	setting->param = (struct param) { .name = arg };
	return false;
}

/* TI's tools show some of these converted, such as CC Gain in milliohms. */
static void check_float(const struct param *param, const u8 *old, const u8 *new)
{
	double from = value_decode(param, old), to = value_decode(param, new);

	if (from && (fabs(to) > fabs(from) * FLOAT_FACTOR || fabs(to) < fabs(from) / FLOAT_FACTOR))
		die(EXIT_REFUSED,
		    "%s holds %g, which is far from %g. Give the value as it is stored, not as TI's tools show it, or give --force",
		    param->name, from, to);
}

static void apply(const struct setting *setting, struct image *image, bool force)
{
	u8 old[BQ275XX_BLOCK_SIZE] = { }, new[BQ275XX_BLOCK_SIZE] = { };
	const struct param *param = &setting->param;

	param_read(image, param, old);
	param_read(image, param, new);
	value_parse(param, new, setting->value);
	if (param->type == PARAM_FLOAT && !force)
		check_float(param, old, new);
	param_write(image, param, new);
}

static bool has_changed(const struct image *old, const struct image *new, const char *name)
{
	const struct param *param = param_find(old, name);

	return params_apply(old) && param_at(old, param) && param_differs(old, new, param);
}

static void write_gauge(const struct options *options, const struct gauge *gauge,
			const struct image *old, const struct image *new, bool by_place)
{
	if (by_place) {
		say("Only TI's manual for firmware %x.%02x says what these places hold.",
		    gauge->firmware >> 8, gauge->firmware & 0xff);
		confirm(options, "A wrong value can ruin the gauge%s.",
			gauge->type == BQ27530_TYPE ? ", or make it overcharge the cell" : "");
	}
	if (has_changed(old, new, "IT Enable"))
		confirm(options, "Impedance Track cannot be stopped once it has started.");
	if (has_changed(old, new, "Flash Update OK Voltage") &&
	    param_get(new, "Flash Update OK Voltage") > param_get(old, "Flash Update OK Voltage"))
		confirm(options, "Below that voltage nothing can be written again.");
	upload_changes(gauge, old, new);
}

static void write_image(const char *path, const struct image *image)
{
	struct file file;

	image_to_file(image, NULL, &file);
	save(path, file.data, file.size);
	free(file.data);
}

static void set_params(const struct options *options, char **args)
{
	struct setting settings[MAX_SETTINGS];
	int i, count, places = 0, changes = 0;
	u8 blocks[SUBCLASSES] = { };
	struct image old, new;
	struct gauge gauge;

	for (count = 0; args[count]; count++) {
		if (!split_setting(args[count], &settings[count]))
			continue;
		param_add_blocks(&settings[count].param, blocks);
		places++;
	}
	if (places && places < count)
		die(EXIT_BAD_INPUT, "give names or places, but not both in one command");
	if (options->image)
		need_own_image(options->image);
	load_params(options, TO_CHANGE, &gauge, blocks, !places, &old);

	new = old;
	for (i = 0; i < count; i++) {
		if (!places)
			settings[i].param = *param_find(&old, settings[i].param.name);
		apply(&settings[i], &new, options->force);
	}
	if (!places)
		check_layout(&old, &new);
	if (params_apply(&old) && !options->force)
		check_values(&old, &new);
	if (has_changed(&old, &new, "Flash Update OK Voltage"))
		check_flash_voltage(&new, options->image ? 0 : gauge_charge_mv(&gauge));

	for (i = 0; i < places; i++)
		changes += compare_param(&old, &new, &settings[i].param, &difference_printer);
	if (!places)
		changes = compare_params(&old, &new, &difference_printer);

	if (!changes)
		say("Nothing has to be changed.");
	else if (options->image)
		write_image(options->image, &new);
	else
		write_gauge(options, &gauge, &old, &new, places);
}

static void set_pack(const struct options *options, const struct pack *pack, char **args)
{
	struct pack new = *pack;
	char why[VALUE_SIZE];

	pack_assign(&new, args);
	if (!options->force && pack_is_unlikely(pack, &new, why))
		die(EXIT_REFUSED, "%s; if you mean it, give --force", why);
	if (!options->force && pack_is_at_odds(pack, &new, why))
		die(EXIT_REFUSED, "%s; set both in one command, or give --force", why);
	confirm_and_program(options, pack, &new);
}

static enum exit_status run_set(const struct options *options, char **args)
{
	struct pack pack;

	if (open_pack(options, TO_CHANGE, &pack))
		set_pack(options, &pack, args);
	else
		set_params(options, args);
	return EXIT_OK;
}

const struct command set_command = {
	.name = "set",
	.summary = "change parameters",
	.arguments = "NAME=VALUE...",
	.help = "Changes parameters of the gauge, the pack or an image. A value may have a unit.\n"
		"For a firmware whose names are not known, NAME may be SUBCLASS:OFFSET:TYPE, as\n"
		"in 48:8:I2. A bit of Operation Configuration goes by its name, as in sleep=0.\n",
	.example = "set terminate-voltage=3.2V",
	.options = (const struct option_help []) {
		{ "image", "change an exported image instead" },
		{ "force", "allow a value that no cell has" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = MAX_SETTINGS,
	.run = run_set,
};
