// SPDX-License-Identifier: GPL-2.0-only
/* Turns the data flash of a gauge that has learnt its cell into an image for new gauges. */

#include "image.h"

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
	param = param_find(image, name);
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
void make_golden(struct image *image)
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
