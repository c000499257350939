// SPDX-License-Identifier: GPL-2.0-only
/* The command export. */

#include "bqctl.h"

/* A table's second byte says whether it is the one of its pair that is in use. */
#define RA_IN_USE	0x55
#define RA_SPARE	0xff
#define LEARNT		2

static u8 *ra_table(struct image *image, const char *format, int profile, size_t *size)
{
	const struct param *param;
	char name[VALUE_SIZE];
	u8 *table;

	snprintf(name, sizeof(name), format, profile);
	param = param_find(name);
	table = param_at(image, param);
	if (!table)
		die(EXIT_REFUSED, "image_blocks leaves out %s, which a golden image needs", name);
	*size = param->size;
	return table;
}

static void set_both(struct image *image, const char *name, double value)
{
	char numbered[VALUE_SIZE];
	int profile;

	for (profile = 0; profile < 2; profile++) {
		snprintf(numbered, sizeof(numbered), "%s %d", name, profile);
		param_set(image, numbered, value);
	}
}

/* Every profile starts from what the last pack has taught, and none has been used yet. */
static void make_golden(struct image *image)
{
	int profile = (int)param_get(image, "Application Status") & 1;
	u8 learnt[BQ275XX_BLOCK_SIZE], *table;
	size_t size;

	if (param_get(image, profile ? "Update Status 1" : "Update Status 0") < LEARNT)
		die(EXIT_REFUSED,
		    "the gauge has not finished a learning cycle; run 'bqctl learn', or export with --raw");

	table = ra_table(image, "Pack%d Ra", profile, &size);
	if (table[1] != RA_IN_USE)
		table = ra_table(image, "Pack%d Rax", profile, &size);
	if (table[1] != RA_IN_USE)
		die(EXIT_REFUSED, "no table of resistances is marked as in use; export with --raw");
	memcpy(learnt, table, size);
	set_both(image, "Qmax", param_get(image, profile ? "Qmax 1" : "Qmax 0"));

	for (profile = 0; profile < 2; profile++) {
		memcpy(ra_table(image, "Def%d Ra", profile, &size), learnt, size);
		memcpy(ra_table(image, "Pack%d Ra", profile, &size), learnt, size);
		table = ra_table(image, "Pack%d Rax", profile, &size);
		memcpy(table, learnt, size);
		memset(table, RA_SPARE, 2);
	}
	set_both(image, "Update Status", LEARNT);
	set_both(image, "Cycle Count", 0);
	param_set(image, "Application Status", 0);
	param_set(image, "IT Enable", 0);
}

static void read_golden(const struct gauge *gauge, struct image *image)
{
	*image = (struct image) { .type = gauge->type, .firmware = gauge->firmware };
	if (gauge->type && !params_apply(image))
		die(EXIT_REFUSED,
		    "a golden image can be made only of a bq27500 or bq27501 with firmware 1.20; export with --raw");
	gauge_read_image(gauge, NULL, image);
	make_golden(image);
}

enum exit_status run_export(char **args)
{
	struct gauge gauge;
	struct image image;
	struct file file;

	gauge_open(&gauge);
	if (options.raw)
		raw_read(&gauge, &image);
	else
		read_golden(&gauge, &image);

	image_to_file(&image, NULL, &file);
	if (args[0] && strcmp(args[0], "-"))
		save(args[0], &file);
	else
		fwrite(file.data, 1, file.size, stdout);
	free(file.data);
	return EXIT_OK;
}
