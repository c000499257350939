// SPDX-License-Identifier: GPL-2.0-only
/* The commands show, set and diff. */

#include "bqctl.h"

#define FORMAT_1	"; Golden image of a "

static void load_image(const char *path, struct image *image)
{
	struct file file;

	file_load(path, &file);
	image_from_file(&file, image);
	free(file.data);
	if (!image->count)
		die(EXIT_BAD_INPUT, "%s writes no data flash", path);
}

static void load_params(struct gauge *gauge, struct image *image)
{
	if (!options.image) {
		gauge_open(gauge);
		gauge_read_params(gauge, image);
		return;
	}
	load_image(options.image, image);
	if (!params_apply(image))
		die(EXIT_BAD_INPUT,
		    "parameters are known only for a bq27500 or bq27501 with firmware 1.20, and %s does not say that it is for one",
		    options.image);
}

static void show_param(const struct image *image, const struct param *param)
{
	char value[VALUE_SIZE], range[VALUE_SIZE];

	param_format(image, param, value);
	param_format_range(param, range);
	if (param->type == PARAM_BYTES)
		printf("%-25s %s\n", param->name, value);
	else
		printf("%-25s %8s %-9s %s\n", param->name, value, param->unit, range);
}

/* Those whose name has @part in it; with @whole only one that is called so. */
static int show_params(const struct image *image, const char *part, bool whole)
{
	const struct param *param;
	int count = 0;

	for (param = params; param->name; param++) {
		if (!param_at(image, param) || (part && !param_matches(param, part, whole)))
			continue;
		show_param(image, param);
		count++;
	}
	return count;
}

enum exit_status run_show(char **args)
{
	struct gauge gauge;
	struct image image;

	load_params(&gauge, &image);
	if (!show_params(&image, args[0], true) && args[0] && !show_params(&image, args[0], false))
		show_param(&image, param_find(args[0]));
	return EXIT_OK;
}

/* Prints the parameters that differ, and returns how many. */
static int compare_params(const struct image *a, const struct image *b)
{
	char before[VALUE_SIZE], after[VALUE_SIZE];
	const struct param *param;
	const u8 *in_a, *in_b;
	int count = 0;

	for (param = params; param->name; param++) {
		in_a = param_at(a, param);
		in_b = param_at(b, param);
		if (!in_a || !in_b || !memcmp(in_a, in_b, param->size))
			continue;
		param_format(a, param, before);
		param_format(b, param, after);
		printf("%s: %s -> %s%s%s\n", param->name, before, after, *param->unit ? " " : "",
		       param->unit);
		count++;
	}
	return count;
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

enum exit_status run_set(char **args)
{
	struct image old, new;
	struct gauge gauge;
	struct file file;
	char *value;

	if (options.image)
		need_own_image(options.image);
	load_params(&gauge, &old);
	new = old;
	for (; *args; args++) {
		value = strchr(*args, '=');
		if (!value)
			die(EXIT_BAD_INPUT, "expected NAME=VALUE, not '%s'", *args);
		*value++ = 0;
		param_parse(&new, param_find(*args), value);
	}

	if (!compare_params(&old, &new)) {
		say("Nothing has to be changed.");
	} else if (options.image) {
		image_to_file(&new, NULL, &file);
		save(options.image, &file);
		free(file.data);
	} else {
		if (param_get(&new, "IT Enable") != param_get(&old, "IT Enable"))
			confirm("Impedance Track cannot be stopped once it has started.");
		if (param_get(&new, "Flash Update OK Voltage") >
		    param_get(&old, "Flash Update OK Voltage"))
			confirm("Below that voltage nothing can be written again.");
		upload_changes(&gauge, &old, &new);
	}
	return EXIT_OK;
}

static bool is_named(const struct image *image, u8 subclass, int offset)
{
	const struct param *param;

	for (param = params; param->name; param++)
		if (param->subclass == subclass && offset >= param->offset &&
		    offset < param->offset + param->size && param_at(image, param))
			return true;
	return false;
}

/* The same for the bytes that have no name. */
static int compare_bytes(const struct image *a, const struct image *b, bool named)
{
	const struct block *block;
	int i, offset, count = 0;
	const u8 *in_a, *in_b;

	for (block = a->blocks; block < a->blocks + a->count; block++) {
		for (i = 0; i < BQ275XX_BLOCK_SIZE; i++) {
			offset = block->index * BQ275XX_BLOCK_SIZE + i;
			in_a = image_at(a, block->subclass, offset, 1);
			in_b = image_at(b, block->subclass, offset, 1);
			if (!in_a || !in_b || *in_a == *in_b ||
			    (named && is_named(a, block->subclass, offset) &&
			     is_named(b, block->subclass, offset)))
				continue;
			printf("Subclass %d, offset %d: 0x%02x -> 0x%02x\n", block->subclass,
			       offset, *in_a, *in_b);
			count++;
		}
	}
	return count;
}

/* Prints the blocks that @other lacks, and returns how many. */
static int list_unmatched(const struct image *image, const char *name, const struct image *other)
{
	const struct block *block;
	int count = 0;

	for (block = image->blocks; block < image->blocks + image->count; block++) {
		if (image_at(other, block->subclass, block->index * BQ275XX_BLOCK_SIZE, 0))
			continue;
		printf("Subclass %d, block %d: only in %s\n", block->subclass, block->index, name);
		count++;
	}
	return count;
}

static int compare_id(const char *what, int a, int b)
{
	if (a < 0 || b < 0 || a == b)
		return 0;
	printf("%s: %04x -> %04x\n", what, a, b);
	return 1;
}

/* The gauge's side of a comparison: the blocks that the file has. */
static void read_like(const struct image *like, struct image *image)
{
	char list[MAX_BLOCKS * sizeof("255:255 ")], *end = list;
	u8 blocks[UINT8_MAX + 1] = { };
	const struct block *block;
	struct gauge gauge;
	size_t i;

	gauge_open(&gauge);
	*image = (struct image) { .type = gauge.type, .firmware = gauge.firmware, .chemistry = -1 };
	/* Another firmware has other subclasses. */
	if (gauge.type && ((like->type >= 0 && like->type != gauge.type) ||
			   (like->firmware >= 0 && like->firmware != gauge.firmware)))
		return;
	for (block = like->blocks; block < like->blocks + like->count; block++)
		if (blocks[block->subclass] <= block->index)
			blocks[block->subclass] = block->index + 1;
	for (i = 0; i < COUNT(blocks); i++)
		if (blocks[i])
			end += sprintf(end, "%zu:%d ", i, blocks[i]);
	gauge_read_image(&gauge, list, image);
}

enum exit_status run_diff(char **args)
{
	bool is_gauge[2] = { !strcmp(args[0], "gauge"), !strcmp(args[1], "gauge") }, named;
	struct image images[2], *a = &images[0], *b = &images[1];
	int i, count;

	if (is_gauge[0] && is_gauge[1])
		die(EXIT_BAD_INPUT, "one of the two has to be a file");
	for (i = 0; i < 2; i++)
		if (!is_gauge[i])
			load_image(args[i], &images[i]);
	for (i = 0; i < 2; i++)
		if (is_gauge[i])
			read_like(&images[!i], &images[i]);

	count = compare_id("Device type", a->type, b->type);
	count += compare_id("Firmware version", a->firmware, b->firmware);
	count += compare_id("Chemistry", a->chemistry, b->chemistry);
	if (!a->count || !b->count)
		return EXIT_DIFFERENT;
	named = params_apply(a) && params_apply(b);
	count += named ? compare_params(a, b) : 0;
	count += compare_bytes(a, b, named);
	count += list_unmatched(a, args[0], b);
	count += list_unmatched(b, args[1], a);
	return count ? EXIT_DIFFERENT : EXIT_OK;
}
