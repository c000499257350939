// SPDX-License-Identifier: GPL-2.0-only
/* Reads every subclass that a gauge has, for export --raw. */

#include "gauge.h"

#define INFO_BLOCKS		3
/* So many blocks of each subclass are tried. */
#define SEARCH_BLOCKS		4
#define SUBCLASSES_AT_ONCE	(MAX_BLOCKS / SEARCH_BLOCKS)

static void count_block(u8 blocks[SUBCLASSES], const struct block *block)
{
	if (blocks[block->subclass] <= block->index)
		blocks[block->subclass] = block->index + 1;
}

/*
 * No gauge lists its subclasses, so a block is taken to exist if it holds anything. No data
 * sheet says how a missing one reads, so more data than the flash can hold ends the search.
 */
static bool search(const struct gauge *gauge, u8 blocks[SUBCLASSES])
{
	unsigned int first, i, bytes = 0, total = 0;
	const struct block *block;
	u8 tried[SUBCLASSES];
	struct image image;

	for (first = 0; first < SUBCLASSES && bytes <= DFI_SIZE; first += SUBCLASSES_AT_ONCE) {
		memset(tried, 0, sizeof(tried));
		memset(&tried[first], SEARCH_BLOCKS, SUBCLASSES_AT_ONCE);
		tried[BQ275XX_KEYS_SUBCLASS] = 0;
		gauge_read_blocks(gauge, tried, &image);
		for (block = image.blocks; block < image.blocks + image.count; block++) {
			for (i = 0; i < sizeof(block->data); i++) {
				if (!block->data[i])
					continue;
				count_block(blocks, block);
				bytes++;
			}
		}
	}

	for (i = 0; i < SUBCLASSES; i++)
		total += blocks[i];
	return total && total <= MAX_BLOCKS && bytes <= DFI_SIZE;
}

static void tell_gaps(const u8 blocks[SUBCLASSES], bool searched)
{
	int i;

	fputs("Not saved: the keys, and what no subclass holds, such as the chemistry.\n", stderr);
	if (!searched) {
		fprintf(stderr,
			"Nor is any subclass that the data sheet does not list, since the search for those failed.\n");
		return;
	}
	fputs("Nor are a subclass's last blocks if they are all zeros, like missing ones.\n",
	      stderr);
	for (i = 0; i < SUBCLASSES; i++)
		if (blocks[i] >= SEARCH_BLOCKS)
			fprintf(stderr, "Subclass %d may have more than the %d blocks saved.\n", i,
				blocks[i]);
}

static bool has_block_list(const struct gauge *gauge)
{
	char path[PATH_MAX], list[VALUE_SIZE];

	gauge_debug_path(gauge, "image_blocks", path);
	return read_line(path, list) && list[0];
}

/* Whether @blocks is the driver's own list. For a firmware that it does not know, it has none. */
static bool is_default_list(const struct gauge *gauge, const u8 blocks[SUBCLASSES])
{
	u8 own[SUBCLASSES] = { };
	struct image image;

	if (gauge_try_read(gauge, "default", &image))
		return false;
	image_count_blocks(&image, own);
	return !memcmp(own, blocks, sizeof(own));
}

void raw_read(const struct gauge *gauge, struct image *image)
{
	u8 blocks[SUBCLASSES] = { }, found[SUBCLASSES];
	bool searched;

	if (has_block_list(gauge)) {
		gauge_read_image(gauge, NULL, image);
		image_count_blocks(image, blocks);
		if (!is_default_list(gauge, blocks)) {
			fprintf(stderr,
				"Not saved: the keys, and all that the list in image_blocks leaves out.\n"
				"Write 'default' there to save every subclass.\n");
			return;
		}
	}

	/* Real gauges have more than their data sheets list, so a known layout is searched too. */
	if (gauge_has_params(gauge))
		blocks[INFO_SUBCLASS] = INFO_BLOCKS;
	else
		fputs("This firmware's subclasses are not known, so all are tried.\n"
		      "If that fails, list them in the driver's image_blocks.\n", stderr);
	memcpy(found, blocks, sizeof(found));
	searched = search(gauge, found);
	if (searched)
		memcpy(blocks, found, sizeof(blocks));
	else if (!gauge_has_params(gauge))
		die(EXIT_REFUSED,
		    "cannot tell which subclasses %s has. List those of its reference manual in the driver's image_blocks",
		    gauge->name);
	gauge_read_blocks(gauge, blocks, image);
	tell_gaps(blocks, searched);
}
