// SPDX-License-Identifier: GPL-2.0-only
/* The commands show and set, for the I2C gauges and their images. */

#include <math.h>

#include "bqctl.h"

#define FORMAT_1	"; Golden image of a "
/* No calibration moves a floating-point value by this factor. */
#define FLOAT_FACTOR	10

/* What a NAME=VALUE asks for. */
struct setting {
	struct param param;
	const char *value;
};

/* Read @blocks as well as the named parameters, if those are known or @needs_names is set. */
static void load(struct gauge *gauge, u8 blocks[SUBCLASSES], bool needs_names, struct image *image)
{
	const struct param *param;

	if (options.image) {
		load_image(options.image, image);
		if (needs_names && !params_apply(image))
			die(EXIT_BAD_INPUT,
			    "parameters are known only for a bq27500 or bq27501 with firmware 1.20, and %s does not say that it is for one; give SUBCLASS:OFFSET:TYPE for a name",
			    options.image);
		return;
	}

	gauge_open(gauge);
	if (needs_names)
		gauge_need_params(gauge);
	for (param = params; gauge_has_params(gauge) && param->name; param++)
		param_add_blocks(param, blocks);
	gauge_read_blocks(gauge, blocks, image);
}

static void show_param(const struct image *image, const struct param *param)
{
	char value[VALUE_SIZE], range[VALUE_SIZE];

	param_format(image, param, value);
	value_format_range(param, range);
	if (param->type == PARAM_BYTES)
		printf("%-25s %s\n", param->name, value);
	else if (!strcmp(param->unit, "0.1 C"))
		printf("%-25s %8s %-9s %-13s (%.1f C)\n", param->name, value, param->unit, range,
		       strtod(value, NULL) / 10);
	else
		printf("%-25s %8s %-9s %s\n", param->name, value, param->unit, range);
}

/* Those whose name has @part in it; with @whole only one that is called so. */
static int show_params(const struct image *image, const char *part, bool whole)
{
	const struct param *param;
	int count = 0;

	for (param = params; param->name; param++) {
		if (!param_at(image, param) || (part && !name_matches(param->name, part, whole)))
			continue;
		show_param(image, param);
		count++;
	}
	return count;
}

enum exit_status run_show(char **args)
{
	u8 blocks[SUBCLASSES] = { };
	struct gauge gauge;
	struct image image;
	struct param place;

	if (args[0] && param_from_place(args[0], &place)) {
		param_add_blocks(&place, blocks);
		load(&gauge, blocks, false, &image);
		show_param(&image, &place);
		return EXIT_OK;
	}

	load(&gauge, blocks, true, &image);
	if (!show_params(&image, args[0], true) && args[0] && !show_params(&image, args[0], false))
		show_param(&image, param_find(args[0]));
	return EXIT_OK;
}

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

	if (from && !options.force &&
	    (fabs(to) > fabs(from) * FLOAT_FACTOR || fabs(to) < fabs(from) / FLOAT_FACTOR))
		die(EXIT_REFUSED,
		    "%s holds %g, which is far from %g. Give the value as it is stored, not as TI's tools show it, or give --force",
		    param->name, from, to);
}

static void apply(const struct setting *setting, struct image *image)
{
	u8 old[BQ275XX_BLOCK_SIZE] = { }, new[BQ275XX_BLOCK_SIZE] = { };
	const struct param *param = &setting->param;

	param_read(image, param, old);
	value_parse(param, new, setting->value);
	if (param->type == PARAM_FLOAT)
		check_float(param, old, new);
	param_write(image, param, new);
}

static bool has_changed(const struct image *old, const struct image *new, const char *name)
{
	const struct param *param = param_find(name);

	return params_apply(old) && param_at(old, param) && param_differs(old, new, param);
}

static void write_gauge(const struct gauge *gauge, const struct image *old, const struct image *new,
			bool by_place)
{
	if (by_place) {
		say("Only TI's manual for firmware %x.%02x says what these places hold.",
		    gauge->firmware >> 8, gauge->firmware & 0xff);
		confirm("A wrong value can ruin the gauge%s.",
			gauge->type == BQ27530_TYPE ? ", or make it overcharge the cell" : "");
	}
	if (has_changed(old, new, "IT Enable"))
		confirm("Impedance Track cannot be stopped once it has started.");
	if (has_changed(old, new, "Flash Update OK Voltage") &&
	    param_get(new, "Flash Update OK Voltage") > param_get(old, "Flash Update OK Voltage"))
		confirm("Below that voltage nothing can be written again.");
	upload_changes(gauge, old, new);
}

static void write_image(const struct image *image)
{
	struct file file;

	image_to_file(image, NULL, &file);
	save(options.image, &file);
	free(file.data);
}

enum exit_status run_set(char **args)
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
	if (options.image)
		need_own_image(options.image);
	load(&gauge, blocks, !places, &old);

	new = old;
	for (i = 0; i < count; i++) {
		if (!places)
			settings[i].param = *param_find(settings[i].param.name);
		apply(&settings[i], &new);
	}
	if (!places)
		check_layout(&old, &new);
	if (params_apply(&old))
		check_values(&old, &new);
	if (has_changed(&old, &new, "Flash Update OK Voltage"))
		check_flash_voltage(options.image ? NULL : &gauge, &new);

	for (i = 0; i < places; i++)
		changes += show_change(&old, &new, &settings[i].param);
	if (!places)
		changes = show_changes(&old, &new);

	if (!changes)
		say("Nothing has to be changed.");
	else if (options.image)
		write_image(&new);
	else
		write_gauge(&gauge, &old, &new, places);
	return EXIT_OK;
}
