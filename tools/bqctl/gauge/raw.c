// SPDX-License-Identifier: GPL-2.0-only
/* Reads every subclass that a gauge has, for export --raw. */

#include "bqctl.h"

#define INFO_SUBCLASS		57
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
static void search(const struct gauge *gauge, u8 blocks[SUBCLASSES])
{
	unsigned int first, i, bytes = 0, total = 0;
	const struct block *block;
	u8 tried[SUBCLASSES];
	struct image image;

	fputs("This firmware's subclasses are not known, so all are tried.\n"
	      "If that fails, list them in the driver's image_blocks.\n", stderr);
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
	if (!total || total > MAX_BLOCKS || bytes > DFI_SIZE)
		die(EXIT_REFUSED,
		    "cannot tell which subclasses %s has. List those of its reference manual in the driver's image_blocks",
		    gauge->name);
}

static void tell_gaps(const u8 blocks[SUBCLASSES], bool searched)
{
	int i;

	fputs("Not saved: the keys, and what no subclass holds, such as the chemistry.\n", stderr);
	if (!searched)
		return;
	fputs("Nor are a subclass's last blocks if they are all zeros, like missing ones.\n",
	      stderr);
	for (i = 0; i < SUBCLASSES; i++)
		if (blocks[i] >= SEARCH_BLOCKS)
			fprintf(stderr, "Subclass %d may have more than the %d blocks saved.\n", i,
				blocks[i]);
}

void raw_read(const struct gauge *gauge, struct image *image)
{
	enum block_list list = gauge_read_block_list(gauge);
	u8 blocks[SUBCLASSES] = { };
	const struct block *block;
	bool searched;

	*image = (struct image) { .type = gauge->type, .firmware = gauge->firmware };
	if (list != BLOCK_LIST_EMPTY)
		gauge_read_image(gauge, NULL, image);
	if (list == BLOCK_LIST_OWNERS) {
		fputs("Not saved: the keys, and all that the list in image_blocks leaves out.\n"
		      "Write 'default' there to save every subclass.\n", stderr);
		return;
	}

	for (block = image->blocks; block < image->blocks + image->count; block++)
		count_block(blocks, block);
	searched = !params_apply(image);
	/* Where the layout is known, the driver's list lacks only the manufacturer blocks. */
	if (searched)
		search(gauge, blocks);
	else
		blocks[INFO_SUBCLASS] = INFO_BLOCKS;
	gauge_read_blocks(gauge, blocks, image);
	tell_gaps(blocks, searched);
}
