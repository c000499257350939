// SPDX-License-Identifier: GPL-2.0-only
/* Shows how two images differ, and the command diff. */

#include "bqctl.h"

void load_image(const char *path, struct image *image)
{
	struct file file;

	file_load(path, &file);
	image_from_file(&file, image);
	free(file.data);
	if (!image->count)
		die(EXIT_BAD_INPUT, "%s writes no data flash", path);
}

/* Prints @param if it differs, and returns whether it does. */
bool show_change(const struct image *a, const struct image *b, const struct param *param)
{
	char before[VALUE_SIZE], after[VALUE_SIZE];

	if (!param_differs(a, b, param))
		return false;
	param_format(a, param, before);
	param_format(b, param, after);
	printf("%s: %s -> %s%s%s\n", param->name, before, after, *param->unit ? " " : "",
	       param->unit);
	return true;
}

/* Prints the named parameters that differ, and returns how many. */
int show_changes(const struct image *a, const struct image *b)
{
	const struct param *param;
	int count = 0;

	for (param = params; param->name; param++)
		if (param_at(a, param) && param_at(b, param))
			count += show_change(a, b, param);
	return count;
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

/* Prints the bytes that differ and have no name, and returns how many. */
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
	u8 blocks[SUBCLASSES] = { };
	const struct block *block;
	struct gauge gauge;

	gauge_open(&gauge);
	*image = (struct image) { .type = gauge.type, .firmware = gauge.firmware, .chemistry = -1 };
	/* Another firmware has other subclasses. */
	if (gauge.type && ((like->type >= 0 && like->type != gauge.type) ||
			   (like->firmware >= 0 && like->firmware != gauge.firmware)))
		return;
	for (block = like->blocks; block < like->blocks + like->count; block++)
		if (blocks[block->subclass] <= block->index)
			blocks[block->subclass] = block->index + 1;
	gauge_read_blocks(&gauge, blocks, image);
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
	count += named ? show_changes(a, b) : 0;
	count += compare_bytes(a, b, named);
	count += list_unmatched(a, args[0], b);
	count += list_unmatched(b, args[1], a);
	return count ? EXIT_DIFFERENT : EXIT_OK;
}
